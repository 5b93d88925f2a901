#include "words.h"

#include <string.h>

/* Names that have no gaps around them, or that come in a code page other than the Western one. Each
 * becomes a word of another language that means the same. */
static const struct {
    const char *word, *spellings;
} phrases[] = {
    {"longitud", "经度|經度|経度|东经|東経|東經|경도|kinh độ|ลองจิจูด|देशांतर"},
    {"latitud", "纬度|緯度|北纬|北緯|위도|vĩ độ|ละติจูด|अक्षांश"},
    {"longitud", "в.д.|в. д."},
    {"latitud", "с.ш.|с. ш."},
    {"longitud west", "西经|西経|西經"},
    {"latitud south", "南纬|南緯"},
    {"este", "东坐标|東坐標|東座標"},
    {"norte", "北坐标|北坐標|北座標"},
    /* Longitude and latitude in GBK, Big5, Shift JIS and EUC-KR, and Russian in Windows-1251. */
    {"longitud",
     "\276\255\266\310|\270g\253\327|\214o\223x|\260\346\265\265|"
     "\304\356\353\343\356\362\340|\344\356\353\343\356\362\340|\304\316\313\303\316\322\300"},
    {"latitud", "\316\263\266\310|\275n\253\327|\210\334\223x|\300\247\265\265|"
                "\330\350\360\356\362\340|\370\350\360\356\362\340|\330\310\320\316\322\300"},
    /* Polish and Czech in Windows-1250, and Greek in Windows-1253. */
    {"lange", "d\263ugo\234\346|\314\336\352\357\362|\354\336\352\357\362"},
    {"breite", "szeroko\234\346|\212\355\370ka|\232\355\370ka|"
               "\320\353\334\364\357\362|\360\353\334\364\357\362"},
};

static const char *take_phrase(span *text) {
    for (size_t i = 0; i < LENGTH_OF(phrases); i++) {
        for (const char *at = phrases[i].spellings; *at;) {
            size_t length = strcspn(at, "|");
            if (length <= span_length(*text) && lower_case(*text->begin) == *at &&
                memcmp(text->begin + 1, at + 1, length - 1) == 0) {
                text->begin += length;
                return phrases[i].word;
            }
            at += length + (at[length] == '|');
        }
    }
    return NULL;
}

static unsigned long without_accent(unsigned long code) {
    static const char latin[] = /* from U+00C0 */
        "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty"
        "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiYyJjKkkLlLlLlL"
        "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
    static const unsigned short greek[][2] = {{0x386, 0x391}, {0x389, 0x397}, {0x38c, 0x39f},
                                              {0x3ac, 0x3b1}, {0x3ae, 0x3b7}, {0x3cc, 0x3bf},
                                              {0x3c2, 0x3c3}};
    if (code >= 0xc0 && code - 0xc0 < sizeof latin - 1) {
        return (unsigned char)latin[code - 0xc0];
    }
    for (size_t i = 0; code > 0x7f && i < LENGTH_OF(greek); i++) {
        code = code == greek[i][0] ? greek[i][1] : code;
    }
    return code;
}

static unsigned long lowered(unsigned long code) {
    bool capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
                   (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f);
    return capital ? code + 0x20 : code;
}

typedef enum character_kind {
    CHARACTER_GAP,
    CHARACTER_ACCENT,
    CHARACTER_DIGIT,
    CHARACTER_CAPITAL,
    CHARACTER_SMALL
} character_kind;

static character_kind kind_of(unsigned long code) {
    if (code >= '0' && code <= '9') {
        return CHARACTER_DIGIT;
    }
    if (code >= 0x300 && code < 0x370) {
        return CHARACTER_ACCENT;
    }
    if ((code < 0xc0 && !(code < 0x80 && is_letter((char)code))) ||
        (code >= 0x2000 && code < 0x2070) || (code >= 0xff01 && code <= 0xff0f)) {
        return CHARACTER_GAP;
    }
    return lowered(code) != code ? CHARACTER_CAPITAL : CHARACTER_SMALL;
}

/* Words also start within posX, GPSLatitude and wgs84. */
static bool starts_word(character_kind before, character_kind kind, span rest) {
    if (before == CHARACTER_GAP || (before == CHARACTER_DIGIT) != (kind == CHARACTER_DIGIT)) {
        return true;
    }
    return kind == CHARACTER_CAPITAL &&
           (before != CHARACTER_CAPITAL ||
            (!span_empty(rest) &&
             kind_of(without_accent(take_character(&rest))) == CHARACTER_SMALL));
}

static bool is_ascii(span text) {
    while (!span_empty(text) && (unsigned char)*text.begin < 0x80) {
        text.begin++;
    }
    return span_empty(text);
}

static words split_words(span text) {
    words result = {""};
    const bool ascii = is_ascii(text);
    char *out = result.text;
    character_kind before = CHARACTER_GAP;
    while (!span_empty(text) && out + sizeof " longitud west" < result.text + WORDS_SIZE) {
        const char *phrase = ascii ? NULL : take_phrase(&text);
        if (phrase) {
            add_word(&result, span_of(phrase));
            out += strlen(out);
            before = CHARACTER_GAP;
            continue;
        }
        unsigned long code = without_accent(take_character(&text));
        character_kind kind = kind_of(code);
        if (kind > CHARACTER_ACCENT) {
            if (out > result.text && starts_word(before, kind, text)) {
                *out++ = ' ';
            }
            out = utf8_encode(out, lowered(code));
        }
        before = kind == CHARACTER_ACCENT ? before : kind;
    }
    return result;
}

/* The name's end if it has no unit. The x of "position (x)" is none. */
static const char *unit_start(span name) {
    bool named = false;
    if (span_empty(name) || (name.end[-1] != ')' && name.end[-1] != ']')) {
        return name.end;
    }
    for (const char *at = name.begin; at + 1 < name.end; at++) {
        if (named && (*at == '(' || *at == '[') &&
            !span_is_any((span){at + 1, name.end - 1}, "x|y")) {
            return at;
        }
        named = named || is_letter(*at) || is_digit(*at) || (unsigned char)*at >= 0x80;
    }
    return name.end;
}

words words_of(span name) {
    return split_words((span){name.begin, unit_start(name)});
}

words unit_of(span name) {
    return split_words((span){unit_start(name), name.end});
}

bool take_word(const char **text, span *word) {
    *word = (span){*text, *text + strcspn(*text, " ")};
    *text = word->end + (*word->end == ' ');
    return !span_empty(*word);
}

void add_word(words *name, span word) {
    size_t used = strlen(name->text);
    if (!span_empty(word) && used + span_length(word) + 2 <= WORDS_SIZE) {
        if (used > 0) {
            name->text[used++] = ' ';
        }
        memcpy(name->text + used, word.begin, span_length(word));
        name->text[used + span_length(word)] = '\0';
    }
}

bool has_word(const words *name, const char *alternatives) {
    span word;
    for (const char *at = name->text; take_word(&at, &word);) {
        if (span_is_any(word, alternatives)) {
            return true;
        }
    }
    return false;
}

bool same_name(span a, span b) {
    while (!span_empty(a) && !span_empty(b)) {
        if (lowered(take_character(&a)) != lowered(take_character(&b))) {
            return false;
        }
    }
    return span_empty(a) && span_empty(b);
}
