// Places two disks on the best of all lines, with the handles owned by smart pointers.
//
//     c++ masts.cpp $(pkg-config --cflags --libs kcline)
#include <array>
#include <iostream>
#include <memory>
#include <vector>

#include <kcline/kcline.h>

template <typename Handle> using Owned = std::unique_ptr<Handle, void (*)(Handle *)>;

int main() {
    const std::vector<double> x = {0, 2, 10, 12};
    const std::vector<double> y = {0, 2, 0, 2};

    const Owned<kcl_points> points(kcl_points_new(), kcl_points_free);
    kcl_status status = points
                            ? kcl_points_add_doubles(points.get(), x.data(), y.data(), x.size(), 1)
                            : KCL_ERROR_MEMORY;
    kcl_result *answer = nullptr;
    if (status == KCL_OK) {
        status = kcl_solve(&answer, points.get(), 2, nullptr);
    }
    if (status != KCL_OK) {
        std::cerr << kcl_status_message(status) << '\n';
        return 1;
    }

    const Owned<kcl_result> result(answer, kcl_result_free);
    std::cout << "radius " << kcl_result_radius_text(result.get()) << '\n';
    std::array<double, 2> center{};
    for (size_t i = 0; kcl_result_center(result.get(), i, center.data()) == KCL_OK; i++) {
        std::cout << "center " << center[0] << ' ' << center[1] << '\n';
    }
}
