//! The ways to say where a rider is.

use shuttleplan_model::Point;
use shuttleplan_model::api::ImportOptions;

use super::{HOMES, assert_each, list, points, read, read_with};

/// The point, or why there is none.
fn read_cell(cell: &str) -> String {
    let roster = read(format!("name\tlocation\nAlfa\t{cell}\nBravo\t-22.95, -43.05\n"));
    match roster.bad_rows.first() {
        Some(remark) => remark.cause.clone(),
        None => format!("{}, {}", roster.groups[0].stops[0].lat, roster.groups[0].stops[0].lon),
    }
}

#[test]
fn a_link_gives_its_marker() {
    let links = [
        "https://www.google.com/maps/place/Praca/@-22.8,-43.2,17z/data=!3m1!4b1!8m2!3d-22.905!4d-43.1075!16s",
        "https://www.google.com/maps/@-22.905,-43.1075,17z",
        "https://www.google.com/maps/search/?api=1&query=-22.905%2C-43.1075",
        "https://www.google.com/maps/search/-22.905,+-43.1075?entry=tts",
        "https://www.google.com/maps/place/22%C2%B054'18.0%22S+43%C2%B006'27.0%22W",
        "maps.google.com/maps?q=loc:-22.905,-43.1075&z=17",
        "https://maps.apple.com/?q=Home&ll=-22.905,-43.1075",
        "https://www.openstreetmap.org/?mlat=-22.905&mlon=-43.1075#map=12/-22.8/-43.2",
        "https://www.openstreetmap.org/#map=17/-22.905/-43.1075",
        "https://www.bing.com/maps?cp=-22.905~-43.1075&lvl=16",
        "https://waze.com/ul?ll=-22.905,-43.1075&navigate=yes",
        "geo:-22.905,-43.1075;u=10",
        "=HYPERLINK(\"https://maps.google.com/?q=-22.905,-43.1075\",\"Map\")",
        "Lat: -22.905 Lon: -43.1075",
        "lng=-43.1075; lat=-22.905",
    ];
    assert_each(&links.map(|link| (link, "-22.905, -43.1075")), read_cell);
    assert!(read_cell("https://maps.app.goo.gl/AbCdEf").contains("holds no coordinates"));
}

/// The points are those that Google's own library decodes.
#[test]
fn a_plus_code_gives_the_centre_of_its_cell() {
    let cases = [
        ("588VX2X2+HG74", "-23.001098, -42.998699"),
        ("https://plus.codes/588VX2X2%2BHG74", "-23.001098, -42.998699"),
        // The nearest match lies across a whole degree from the workplace, in both directions.
        ("x2x2+hg74, Maricá", "-23.001098, -42.998699"),
    ];
    assert_each(&cases, read_cell);
    let ten_digits = points(&read("name,plus code\nAlfa,589R3VWV+22\n"))[0];
    assert!(ten_digits.metres_to(Point { lat: -22.904938, lon: -43.107438 }) < 0.5);
    let without_workplace = read_with("name,plus code\nAlfa,3VVR+XX\n", &ImportOptions::default());
    assert!(without_workplace.bad_rows[0].cause.contains("once the workplace is set"));
}

#[test]
fn a_lost_decimal_mark_is_put_back() {
    for (lat, lon) in [("-22.917.800", "-43.092.100"), ("-229.178", "-430.921"), ("-229178000", "-4309210")] {
        let roster = read(format!("name;lat;lon\nAlfa;{lat};{lon}\n"));
        assert_eq!(points(&roster), [HOMES[1]], "{lat}");
        assert!(roster.notices[0].contains("decimal mark"));
    }
    let without_workplace = read_with("name;lat;lon\nAlfa;-22.917.800;-43.092.100\n", &ImportOptions::default());
    assert_eq!(points(&without_workplace), [HOMES[1]]);
    for projected in ["691234.5,7465432.1", "691234,7465432"] {
        assert!(read(format!("name,x,y\nAlfa,{projected}\n")).obstacle.unwrap().contains("projected"));
    }
}

#[test]
fn swapped_coordinates_are_put_right_where_the_two_are_alike() {
    let cairo = ImportOptions { workplace: Some(Point { lat: 30.04, lon: 31.23 }), ..ImportOptions::default() };
    let roster = read_with("name,lat,lon\nAlfa,31.3,30.1\nBravo,30.0,31.2\n", &cairo);
    assert_eq!(points(&roster), [Point { lat: 30.1, lon: 31.3 }, Point { lat: 30.0, lon: 31.2 }]);
    assert_eq!(roster.notices, ["Latitude and longitude were swapped in row 2. They were put right."]);
}

#[test]
fn of_two_pairs_the_riders_own_is_taken() {
    let cases = [
        ("school_lat=-22.8|-22.7; school_lon=-43.2; lat=LAT; lon=LON", "0 questions"),
        ("lat1=-22.8; lon1=-43.2; lat2=LAT; lon2=LON", "0 questions"),
        ("Office lat=-22.8; Home lat=LAT; Office lon=-43.2; Home lon=LON", "0 questions"),
        ("Long service=1|2; Lattitude=LAT; Longtitude=LON", "0 questions"),
        ("Score=3.25|4.75; Rate=10.5|12.25; Wibble=LAT; Wobble=LON", "0 questions"),
        ("Home lat=LAT; Home lon=LON; Stop lat=-22.8|-22.7; Stop lon=-43.2", "1 questions"),
    ];
    assert_each(&cases, |columns| {
        let roster = read(list(&format!("name=NAME; {columns}")));
        assert_eq!(points(&roster), HOMES, "{columns}");
        format!("{} questions", roster.questions.len())
    });
}

#[test]
fn fractions_are_not_coordinates() {
    let roster = read("Route,Occupancy,Factor\nR1,0.125,1.255\nR2,0.255,1.125\n");
    assert!(roster.obstacle.unwrap().starts_with("No columns of latitude and longitude"));
}
