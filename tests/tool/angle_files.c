/* Longitudes and latitudes, however they are named and written. */
#include "examples.h"

#define SW "-70.25 -12.5 deg"
#define BOTH "-70.25 -12.5,69 0.5 deg"

static const example hemisphere_columns[] = {
    SAYS("time,latitude,N/S,longitude,E/W\n1,12.5,S,70.25,W\n2,0.5,N,69,E\n", BOTH,
         "hemisphere of y from column 'N/S'"),
    READS("lat,lon,NS,EW\n12.5,70.25,s,w\n0.5,69,n,e\n", BOTH),
    READS("lat_dir;lat;lon_dir;lon\nSouth;12,5;West;70,25\nnorth;0,5;east;69\n", BOTH),
    READS("lon_hem,id,lat_hem,lon,lat\nW,1,S,70.25,12.5\n", SW),
    READS("GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n25/2,S,281/4,W\n", SW),
    READS("latitude,hemisphere,longitude,hemisphere\n12.5,S,70.25,W\n", SW),
    READS("lat,dir,lon,dir\n12.5,S,70.25,W\n", SW),
    READS("lat,,lon,\n12.5,S,70.25,W\n0.5,N,69,E\n", BOTH),
    READS("lat,a,lon,b\n12.5,S,70.25,W\n", SW),
    READS("lat,lon,hemisphere\n12.5,70.25,SW\n0.5,69,NE\n", BOTH),
    READS("lat,lon,hemisphere\n12.5,-70.25,S\n0.5,69,N\n", BOTH),
    READS("lat,lon,North/South,East/West\n12.5,70.25,S,W\n", SW),
    READS("lat,latsign,lon,lonsign\n12.5,-,70.25,-\n0.5,+,69,+\n", BOTH),
    READS("lat,lat_sign,lon,lon_sign\n12.5,-1,70.25,-1\n0.5,1,69,1\n", BOTH),
    READS("lat,ns,lon\n12.5,S,-70.25\n", SW),
    READS("lon,lat,,\n70.25,12.5,S,W\n", SW),
    READS("lat,name,c1,lon,pop,c2\n12.5,a,S,70.25,3,W\n", SW),
    READS("lat lon\n12.5 S 70.25 W\n", SW),
    READS("Latitud Sur;Longitud Oeste\n12,5;70,25\n", SW),
    READS("南纬,西经\n12.5,70.25\n", SW),
    READS("x,y,ew,ns\n70.25,12.5,W,S\n", SW),
    READS("a,b,c,d\n12.5,S,70.25,W\n", SW),
    READS("12.5,S,70.25,W\n0.5,N,69,E\n", BOTH),
    READS("12.5 S 70.25 W\n0.5 N 69 E\n", BOTH),
    READS("S 12.5 W 70.25\nN 0.5 E 69\n", BOTH),
    READS("a,W,70.25,S,12.5\n", SW),
    READS("12.5 70.25 S W\n", SW),
    READS("1 S 12.5 W 70.25\n2 N 0.5 E 69\n", BOTH),
    READS("0.5,north,69,east\n12.5,south,70.25,west\n", "69 0.5," SW),
    READS("lat,ns,lon,ew\n-12.5,S,-70.25,W\n0,,0,\n", "-70.25 -12.5,0 0 deg"),
    READS("Latitude (S),Longitude (°W)\n12.5,70.25\n", SW),
    READS("lat_N,lon_W\n12.5,70.25\n", "-70.25 12.5 deg"),
    READS("Latitude (N),Longitude (W)\n12.5,-70.25\n", "-70.25 12.5 deg"),
    WITH("12.5,S,70.25,W,7\n", SW, "", .columns = "3,1"),
    WITH("12.5,S,70.25,W,7\n", "-12.5 -70.25 deg", "x is the latitude", .columns = "1,3"),
    WITH("lat,ns,lon,ew,w\n12.5,S,70.25,W,3\n", "-70.25 -12.5*3=S deg", "", .weight = "w",
         .id = "ns"),
    WITH(
        "a_lat,a_lat_dir,a_lon,a_lon_dir,b_lat,b_lat_dir,b_lon,b_lon_dir\n1,N,2,E,12.5,S,70.25,W\n",
        SW, "", .columns = "b_lon,b_lat"),
    WITH("lat,ns,lon,ew,lat2,lon2\n1,S,2,W,3,4\n", "4 3 deg", "", .columns = "lon2,lat2"),
    WITH("west_lon,east_lon,south_lat,north_lat\n1,2,3,4\n", "1 3 deg", "", .columns = "1,3"),

    /* Other columns of the same letters. */
    SAYS("lon,lat,activo\n1,2,S\n3,4,N\n", "1 2,3 4 deg", "--columns=1,2+3"),
    WITH("lon,lat,activo\n1,2,S\n3,4,N\n", "1 -2,3 4 deg", "", .columns = "1,2+3"),
    READS("lat,lon,direction\n1,2,W\n3,4,N\n", "2 1,4 3 deg"),
    READS("lat,lon,ns,lat_ref\n1,2,300,WGS84\n", "2 1 deg"),
    READS("easting,northing,hemisphere\n500000,6000000,S\n", "500000 6000000"),
    READS("x,u,y,v\n500000,E,6000000,N\n", "500000 6000000"),
    READS("x,y,size\n1,2,S\n", "1 2"),

    REFUSES("12.5,S,70.25,W,7\n", "--columns=3,1 or --columns=5,3"),
    REFUSES("lat,ns,lon,ew\n1,N,2,E\n3,,4,W\n", "line 3: column 2 lacks the hemisphere of y"),
    REFUSES("lat,ns,lon,ew\n3,,4,W\n", "line 2: column 2 lacks"),
    REFUSES("lat,lat_hem,lon,lon_hem\n1,X,2,E\n", "line 2: column 2 has 'X'"),
    REFUSES("lat,lat_dir,lon,lon_dir\n1,W,2,S\n", "expected E or W"),
    REFUSES("lat,dir,lon,dir\n1,W,2,S\n", "expected E or W"),
    REFUSES("1,N,2,E\n3,E,4,N\n", "line 2"),
    REFUSES("lat,ns,lon,ew\n-1,N,2,E\n", "y = '-1': its sign contradicts"),
    REFUSES("lat,ns,lon,ew\n1,N,2,O\n", "write E or W"),
    REFUSES("lat,ns,lon,ew\n91,N,2,E\n", "at most 90"),

    REFUSES("lat,dir,lon\n12.5,S,70\n", "--columns=3,1+2 if it is, or else --columns=3,1"),
    WITH("lat,dir,lon\n12.5,S,70\n", "70 12.5 deg", "column 2 is not read", .columns = "3,1"),
    REFUSES("lat,lon,n,open,side\n1,2,3,N,W\n", "may be a hemisphere"),

    /* NMEA. */
    READS("lat,ns,lon,ew\n1230.000,S,07015.000,W\n0030.0,N,06900.0,E\n", BOTH),
    WITH("$GPGLL,1230.000,S,07015.000,W,225444,A\n", SW, "", .columns = "4,2"),
    REFUSES("lat,ns,lon,ew\n1230.000,S,7015.000,W\n", "NMEA"),
    REFUSES("lat,ns,lon,ew\n0030.5,S,15.000,W\n", "NMEA"),
    REFUSES("lat,ns,lon,ew\n1260.0,S,07015.0,W\n", "below 60"),
};

static const example hemispheres_in_cells[] = {
    READS("name,lat,lon\na,12.5S,70.25W\nb,0.5N,69E\n", BOTH),
    READS("lat,lon\nS12.5,W 70.25\nn 0.5°,69 ° e\n", BOTH),
    READS("lat;lon\n12,5° S;70,25° West\n0,5 Nord;69 Ost\n", BOTH),
    READS("lat,lon\n2S,3E\n1,3E2\n", "3 -2,300 1 deg"),
    READS("lat,lon\n-12.5°,-70.25°\n", SW),
    READS("x,y\n70.25W,12.5S\n", SW),
    READS("a,b\n12.5S,70.25W\n", SW),
    READS("12.5S 70.25W\n0.5N 69E\n", BOTH),
    READS("0.5N,69E\n12.5S,70.25W\n", "69 0.5," SW),
    READS("N41,W8\nS2,E3\n", "-8 41,3 -2 deg"),
    READS("7 12.5S 70.25W\n", SW),
    READS("a;7;12.5 S;70.25 W;100\n", SW),
    READS("lat,lon\n123000S,0701500W\n", SW),
    READS("S1,E2,1.5,2\nS2,E3,3,4\n", "1.5 2,3 4"),
    READS("E1,N1\n1.5,2\n", "1.5 2"),
    READS("s1,w1\n1.5,2\n", "1.5 2"),
    REFUSES("lat,lon\n-12.5S,70W\n", "both a sign and a hemisphere"),
    REFUSES("lat,lon\n12.5E,70N\n", "x = '70N': that is a latitude"),
    REFUSES("lat,lon\n12.5N,70O\n", "write E or W"),
    REFUSES("lat,lon\nN12.5S,70W\n", "y = 'N12.5S'"),
    REFUSES("a,1N,2E\nb,3E,4N\n", "line 2"),
    REFUSES("x,y\n1,2\n3,4S\n", "line 3: y = '4S'"),
};

#define TOWER "413/180 5863/120 deg"

static const example minutes_and_seconds[] = {
    READS("lat;lon\n48°51'30\"N;2°17'40\"E\n33°51'25\"S;70°39'W\n",
          "413/180 5863/120,-1413/20 -24377/720 deg"),
    READS("lat,lon\n\"48°51'30\"\"N\",\"2°17'40\"\"E\"\n", TOWER),
    READS("lat,lon\n48º 51′ 30″ N,2˚17’40”E\n", TOWER),
    READS("lat,lon\nN 48° 51' 30'',E 2° 17' 40''\n", TOWER),
    READS("lat,lon\n48\26051\22230\224N,2\27217'40\"E\n", TOWER),
    READS("lat,lon\n48d51m30s,2d17m40sE\n", TOWER),
    READS("lat,lon\n\"48 deg 51' 30.00\"\" N\",2d17'40\"\n", TOWER),
    READS("lat,lon\n48:51:30,+2:17:40\n", TOWER),
    READS("lat, lon\n48 51 30, 2 17 40\n", TOWER),
    READS("lat\tlon\n48 51 30 N\t2 17 40 E\n", TOWER),
    READS("lat lon\n48-51-30N 002-17-40E\n", TOWER),
    READS("lat;lon\n48°51,5';2°17'40,0\"\n", TOWER),
    READS("纬度,经度\n北纬48度51分30秒,东经2度17分40秒\n", TOWER),
    READS("lat,lon\n-0°30',−0:00:36\n1d2m24S,0\n", "-0.01 -0.5,0 -1.04 deg"),
    READS("48°51'30\"N 2°17'40\"E\n", TOWER),
    READS("48° 51' 30\" N 2° 17' 40\" E\n", TOWER),
    READS("48° 51' 30\" N, 2° 17' 40\" E\n", TOWER),
    READS("N 48° 51.500 E 002° 17.700\n", "2.295 5863/120 deg"),
    READS("48 51 30 N 2 17 40 E\n", TOWER),
    READS("a 48° 51' 30\" N 2° 17' 40\" E\n", TOWER),
    READS("a,N,48,51,30,E,2,17,40\n", TOWER),
    READS("lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec\n48,51,30,2,17,40\n", TOWER),
    READS("LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n12,30,0,S,70,15,0,W\n", SW),
    READS("latd,latm,lats,latNS,longd,longm,longs,longEW\n12,30,,S,70,15,,W\n", SW),
    READS("lat,min,sec,lon,min,sec\n-0,30,0,-70,15,0\n", "-70.25 -0.5 deg"),
    READS("Latitude (deg),Latitude (min),Longitude (deg),Longitude (min)\n-12,30.0,-70,15\n", SW),
    READS("lat_deg,lat_min,lon_deg,lon_min\n-12.0,30.0,-70.0,15.0\n", SW),
    REFUSES("lat,lat_min,lon,lon_min\n48,95,2,17\n", "below 60"),
    READS("lat_degrees,lat_minutes,lon_degrees,lon_minutes\n-12,30,-70,15\n", SW),
    READS("lat,lon,lat_min,lat_max,lon_min,lon_max\n1,2,0,3,0,4\n", "2 1 deg"),
    READS("lat,lon,lat_min,lon_min\n1.5,2.5,1,2\n", "2.5 1.5 deg"),
    WITH("48 51 30 2 17 40\n", TOWER, "", .columns = "4+5+6,1+2+3"),
    WITH("deg,min,sec,deg,min,sec\n48,51,30,2,17,40\n", TOWER, "", .columns = "4,1"),
    WITH("48°51'30\" 2°17'40\"\n", TOWER, "", .columns = "2,1"),
    REFUSES("48°51'30\" 2°17'40\"\n", "--columns=2,1 if the latitude is first"),
    REFUSES("48 51 30 2 17 40\n", "--columns=4+5+6,1+2+3"),
    REFUSES("lat,lon\n48°60'N,2°E\n", "below 60"),
    REFUSES("lat,lon\n48:51:60,2:0:0\n", "below 60"),
    REFUSES("lat,lon\n48.5°30',2°\n", "line 2: y"),
    REFUSES("lat,lon\n48°30\",2°\n", "line 2: y"),
    REFUSES("lat,lon\n48°-30',2°\n", "line 2: y"),
    REFUSES("lat,lon\n90°0'1\"N,2°\n", "at most 90"),
    REFUSES("lat,lon\n48D51M30S,2D17M40S\n", "line 2"),
    REFUSES("lat_d,lat_m,lon_d,lon_m\n1,2,3,4\n1,2,3,4\n1.5,2,3,4\n",
            "line 4: y = '1.5': degrees that minutes follow"),
    REFUSES("lat_d,lat_m,lon_d,lon_m\n1,,3,4\n", "lacks the minutes"),
    REFUSES("x,y\n12:30,1:15\n", "not a number"),
};

#define CITY "13.4 52.5 deg"

static const example pairs[] = {
    READS("name,latlng\na,\"52.5, 13.4\"\nb,\"48.1,11.6\"\n", "13.4 52.5,11.6 48.1 deg"),
    READS("id,lat_lon\n1,52.5 13.4\n", CITY),
    READS("name;LonLat\nGate 4;[13.4, 52.5]\n", CITY),
    READS("n,pop,\"Lat, Long\"\n1,2,\"(52.5, 13.4)\"\n", CITY),
    READS("n,Location (lat/lon)\na,\"52,5; 13,4\"\n", CITY),
    READS("n;Breite/Länge\na;52,5 13,4\n", CITY),
    READS("latlon\n52.5,13.4\n", CITY),
    READS("lat,lon\n\"52.5,13.4\"\n", CITY),
    READS("n;latlng\na;52,13\n", "13 52 deg"),
    READS("name,lat/long\na,52.5/13.4\n", CITY),
    READS("id,latlng\n1,52.5,13.4\n2,48.1,11.6\n", "13.4 52.5,11.6 48.1 deg"),
    REFUSES("name,location\na,52.5,13.4\n", "a longitude is x"),
    READS("# x,y\n1\t2\n", "1 2"),
    READS("Survey, North East\nu, v\n1, 2\n", "1 2"),
    READS("id,xy\n1,5 7\n", "5 7"),
    READS("id;yx\n1;(1e3,-7/3)\n", "-7/3 1000"),
    READS("n,location\na,52°30'N 13°24'E\nb,\"13.4E, 52.5N\"\nc,N52.5E13.4\n",
          "13.4 52.5,13.4 52.5," CITY),
    READS("x,y,latlng\n1,2,\"52.5, 13.4\"\n", "1 2"),
    WITH("x,y,latlng\n1,2,\"52.5, 13.4\"\n", CITY, "", .prefer_degrees = true),
    WITH("x,y,latlng\n1,2,\"52.5, 13.4\"\n", CITY, "", .columns = "latlng"),
    WITH("x,y,\"Lat, Long\"\n1,2,\"52.5, 13.4\"\n", CITY, "", .columns = "Lat, Long"),
    WITH("n,latlng,w\na,\"52.5, 13.4\",2\n", "13.4 52.5*2=a deg", "", .weight = "w", .id = "n"),
    REFUSES("name,location\na,\"52.5, 13.4\"\n", "'location' holds two numbers"),
    REFUSES("id,pop,where\n1,2,\"52.5,13.4\"\n", "--columns=3:latlon"),
    REFUSES("(52.5, 13.4)\n(1, 2)\n", "--columns=1:xy"),
    WITH("name,location\na,\"52.5, 13.4\"\n", NULL, "--columns=2:latlon", .columns = "location"),
    WITH("name,location\na,\"52.5, 13.4\"\n", CITY, "", .columns = "2:latlon"),
    WITH("name,location\na,\"13.4, 52.5\"\n", CITY, "", .columns = "location:lonlat"),
    WITH("(52.5, 13.4)\n(1, 2)\n", "52.5 13.4,1 2", "", .columns = "1:xy"),
    REFUSES("n,latlng\na,\"52.5, 13.4\"\nb,\"52.5, 13.4, 100\"\n", "line 3"),
    REFUSES("n,latlng\na,\"52.5, 13.4\"\nb,52.5\n", "line 3"),
    REFUSES("n;latlng\na;52,5,13,4\n", "line 2"),
    REFUSES("n,location\na,1N 2E\nb,3 4\n", "line 3: nothing tells the order"),
    REFUSES("a_latlng,b_latlng\n1 2,3 4\n", "both hold points"),
};

static const example decimal_marks[] = {
    READS("name;latitude;longitude\na;44,567;4,125\n", "4.125 44.567 deg"),
    READS("lat,lon\n\"44,567\",\"-104,125\"\n44.5,4.125\n", "-104.125 44.567,4.125 44.5 deg"),
    READS("lat;lon;z\n44.567;4.125;0,5\n", "4.125 44.567 deg"),
    READS("lat;lon\n1,234,567;987,654\n", "987654 1234567 deg"),
    WITH("lat;lon\n44,567;4,125\n", "4125 44567 deg", "", .decimal = '.'),
    WITH("lat;lon;w\n44,567;4,125;1,200\n", NULL, "weight = '1,200' is ambiguous", .weight = "w"),
    REFUSES("lat;lon\n444,567;4,125\n", "ambiguous"),
};

static const example doubtful_names[] = {
    READS("x;y;Länge;Breite\n1;2;4,5;1,8\n", "1 2"),
    WITH("x;y;Länge;Breite\n1;2;4,5;1,8\n", "1 2", "", .prefer_degrees = true),
    WITH("x;y;Längengrad;Breitengrad\n1;2;4,5;1,8\n", "4.5 1.8 deg", "", .prefer_degrees = true),
    READS("Länge;Breitengrad;Längengrad\n9;1,5;2,5\n", "2.5 1.5 deg"),
    READS("Länge;Breite\n400;120,5\n", "400 120.5"),
    READS("Breite (m);Länge (m)\n4,5;12\n", "4.5 12"),
    READS("Breite;Länge\n4.977E+01;9.57E+00\n", "9.57 49.77 deg"),
    READS("Longitud,Peso\n1.5,2\n", "1.5 2"),
    READS("latency,load\n1.5,2\n", "1.5 2"),
    READS("Latitud y Longitud\n1.5 2\n", "1.5 2"),
    REFUSES("Name;Breite;Länge\na;120,5;400\n", "--columns=3,2"),
    REFUSES("Breite;Länge\n2;3\n", "--columns=2,1 if the latitude is first"),
    REFUSES("Breite;Länge\n49,5;3\n495;3\n", "--columns=2,1"),
    REFUSES("lat_a,lon_b\n1,2\n", "--columns=2,1"),
};

/* Each is the name of y and then that of x. */
static const char *const degree_names[] = {"Breite;Länge",
                                           "BREITE;LÄNGE",
                                           "Breite;L\344nge",
                                           "Breite;La\314\210nge",
                                           "Breitengrad;Laengengrad",
                                           "geogr. Breite;geogr. Länge",
                                           "Geobreite;Geolänge",
                                           "Breite (°N);Länge (°O)",
                                           "Latitud;Longitud",
                                           "latitudine;longitudine",
                                           "Breedtegraad;Lengtegraad",
                                           "Breddegrad;Længdegrad",
                                           "Bredd;Längd",
                                           "Szerokość geograficzna;Długość geograficzna",
                                           "Szeroko\234\346;D\263ugo\234\346",
                                           "Zeměpisná šířka;Zeměpisná délka",
                                           "Leveysaste;Pituusaste",
                                           "ENLEM;BOYLAM",
                                           "Szélesség;Hosszúság",
                                           "Широта;Долгота",
                                           "ШИРОТА;ДОВГОТА",
                                           "\330\350\360\356\362\340;\304\356\353\343\356\362\340",
                                           "Γεωγραφικό πλάτος;Γεωγραφικό μήκος",
                                           "ΠΛΑΤΟΣ;ΜΗΚΟΣ",
                                           "纬度;经度",
                                           "站點緯度;站點經度",
                                           "緯度（10進）;経度（10進）",
                                           "위도;경도",
                                           "\316\263\266\310;\276\255\266\310",
                                           "Lintang;Bujur",
                                           "Vĩ độ;Kinh độ",
                                           "خط العرض;خط الطول",
                                           "stoplat;stoplon",
                                           "LATDD;LONGDD",
                                           "ylat;xlong",
                                           "lats;lons",
                                           "Lat.;Lon.",
                                           "Lat°;Long°",
                                           "Lat N;Lon E",
                                           "phi;lambda",
                                           "Lat;Länge",
                                           "с.ш.;в.д.",
                                           "Br.;Lg."};
static const char *const planar_names[] = {
    "N;E",        "UTM_N;UTM_E",  "Norte;Este",    "Nord;Est",         "Hoch;Rechts",
    "HW;RW",      "Nord;Øst",     "Norr;\326st",   "Noord;Oost",       "Pohjoinen;Itä",
    "Kuzey;Doğu", "Север;Восток", "北坐标;东坐标", "Ordonnée;Abscisse"};

static void check_names(const char *const *names, size_t count, const char *points) {
    for (size_t i = 0; i < count; i++) {
        char *alone = format_text("%s\n49,77;9,57\n", names[i]),
             *among = format_text("id;%s;z\n1;49,77;9,57;3\n", names[i]);
        tap_ok(holds(&(example)READS(alone, points)) && holds(&(example)READS(among, points)),
               "the names %s", excerpt_of(span_of(names[i])).text);
        free(alone);
        free(among);
    }
}

static void put_angle(FILE *out, uint64_t *random, const char *sides, long most, FILE *expected) {
    static const char *const marks[][3] = {{"°", "'", "\""}, {"º ", "′ ", "″"},
                                           {":", ":", ""},   {" ", " ", ""},
                                           {"d", "'", "''"}, {"\260", "\222", "\224"}};
    const char *const *mark = marks[random_between(random, 0, LENGTH_OF(marks) - 1)];
    long degrees = random_between(random, 0, most - 1), minutes = random_between(random, 0, 59),
         tenths = random_between(random, 0, 599);
    long negative = random_between(random, 0, 1), place = random_between(random, 0, 2);
    if (place < 2) {
        fputc(place ? sides[negative] : "+-"[negative], out);
    }
    fprintf(out, "%ld%s%02ld%s%ld%c%ld%s", degrees, mark[0], minutes, mark[1], tenths / 10,
            ".,"[random_between(random, 0, 1)], tenths % 10, mark[2]);
    if (place == 2) {
        fprintf(out, " %c", sides[negative]);
    }
    fprintf(expected, "%s%ld/36000", negative ? "-" : "", 36000 * degrees + 600 * minutes + tenths);
}

static bool angles_round_trip(uint64_t seed) {
    uint64_t random = seed;
    text_buffer file, expected;
    fputs("lon;lat\n", text_begin(&file));
    (void)text_begin(&expected);
    for (int row = 0; row < 20; row++) {
        fputs(row ? "," : "", expected.stream);
        put_angle(file.stream, &random, "EW", 180, expected.stream);
        fputc(';', file.stream);
        fputc(' ', expected.stream);
        put_angle(file.stream, &random, "NS", 90, expected.stream);
        fputc('\n', file.stream);
    }
    fputs(" deg", expected.stream);
    char *text = text_end(&file), *points = text_end(&expected);
    bool right = holds(&(example)READS(text, points));
    free(text);
    free(points);
    return right;
}

int main(void) {
    CHECK_EXAMPLES(hemisphere_columns);
    CHECK_EXAMPLES(hemispheres_in_cells);
    CHECK_EXAMPLES(minutes_and_seconds);
    CHECK_EXAMPLES(pairs);
    CHECK_EXAMPLES(decimal_marks);
    CHECK_EXAMPLES(doubtful_names);
    check_names(degree_names, LENGTH_OF(degree_names), "9.57 49.77 deg");
    check_names(planar_names, LENGTH_OF(planar_names), "9.57 49.77");
    size_t failures = 0;
    for (uint64_t seed = 0; seed < tap_rounds(50); seed++) {
        failures += !angles_round_trip(seed);
    }
    tap_ok(failures == 0, "seeded angles come back exactly");
    return tap_done();
}
