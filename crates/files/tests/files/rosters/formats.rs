//! File formats other than text and workbooks, and the limits on all of them.

use shuttleplan_files::StaffList;
use shuttleplan_model::api::FlagReason;

use super::{HOMES, flagged, options, people, points, read, refusal, riders, zipped};

#[test]
fn a_bad_feature_costs_only_itself() {
    let features = [
        r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [-43.1075, -22.905]}, "properties": null}"#,
        r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": [-43.1]}}"#,
        r#"{"type": "Feature", "geometry": null, "properties": {"name": "Coral"}}"#,
        r#"{"type": "Feature", "geometry": {"type": "LineString", "coordinates": []}}"#,
        r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": ["west", -22.9]}}"#,
        "7",
        r#"{"geometry": {"type": "Point", "coordinates": ["-43.0921", "-22.9178", 5]}}"#,
    ];
    let roster = read(format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, features.join(",")));
    assert_eq!(points(&roster), HOMES[..2]);
    let causes: Vec<(u32, &str)> = roster.bad_rows.iter().map(|remark| (remark.row, &*remark.cause)).collect();
    let expected = [
        (2, "its point lacks a longitude or a latitude"),
        (3, "it has no geometry"),
        (4, "it is a LineString, not a point"),
        (5, "\"west\" is not a longitude"),
        (6, "it has no geometry"),
    ];
    assert_eq!(causes, expected);
    assert!(refusal(r#"{"version": 1}"#).contains("not valid GeoJSON"));
}

const KML: &str = r#"<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>
    <Folder><name>Day shift</name>
      <Placemark><name><![CDATA[Bar & Grill]]></name>
        <ExtendedData><Data name="Riders"><displayName>How many</displayName><value>3</value></Data></ExtendedData>
        <Point><coordinates> -43.1075,-22.905,0 </coordinates></Point></Placemark>
      <Placemark><name>Line 1</name><LineString><coordinates>-43,-22 -43.1,-22.1</coordinates></LineString></Placemark>
    </Folder>
    <Folder><name>Night shift</name>
      <Placemark><name>S&#227;o Francisco</name>
        <ExtendedData><SchemaData><SimpleData name="Riders">2</SimpleData></SchemaData></ExtendedData>
        <MultiGeometry><Point><coordinates>-43.0921,-22.9178</coordinates></Point></MultiGeometry></Placemark>
    </Folder></Document></kml>"#;

#[test]
fn kml_gives_names_data_and_layers() {
    for bytes in [KML.into(), zipped(&[("images/icon.png", b"\x89PNG"), ("doc.kml", KML.as_bytes())])] {
        let roster = read(bytes);
        assert_eq!(riders(&roster), "Day shift 3, Night shift 2");
        assert_eq!(
            roster.groups.iter().map(|group| group.label()).collect::<Vec<_>>(),
            ["Bar & Grill", "São Francisco"]
        );
        assert_eq!(roster.bad_rows[0].cause, "it is a line or an area, not a point");
    }
    assert!(refusal(&KML[..KML.rfind("<Folder>").unwrap()]).contains("cut short"));
}

#[test]
fn of_a_feed_only_the_stops_are_read() {
    let stops = b"stop_id,stop_name,stop_lat,stop_lon,location_type,wheelchair_boarding\n\
                  1,Terminal,-22.89,-43.12,1,2\n2,Bay 1,-22.905,-43.1075,,2\n3,,,,3,\n";
    let roster = read(zipped(&[("feed/shapes.txt", b"lat,lon\n-22.1,-43.1\n"), ("feed/stops.txt", stops)]));
    assert_eq!((roster.places()[0].name.as_deref(), riders(&roster).as_str()), (Some("Bay 1"), "A 1"));
    assert_eq!(flagged(&roster), [(2, FlagReason::NotAStop, false), (4, FlagReason::NotAStop, false)]);
}

#[test]
fn zipped_lists_are_sheets() {
    let files: [(&str, &[u8]); 3] = [
        ("Day.csv", b"name,lat,lon\nAlfa,-22.8,-43.1\n"),
        ("__MACOSX/._Day.csv", b"\0\x05\x16\x07"),
        ("Night.csv", b"name,lat,lon\nBravo,-22.9,-43.1\n"),
    ];
    assert_eq!(riders(&read(zipped(&files))), "Day 1, Night 1");
}

#[test]
fn html_is_read_as_programs_write_it() {
    let page = "<!DOCTYPE html><HTML><meta charset=windows-1250><script>if (a<b) x = '<table>'</script>\
        <!--[if gte mso 9]><xml><x:Name>S</x:Name></xml><![endif]-->\
        <table><tr><td>Logo<td><TABLE border=1><tr><th colspan=4>Staff < 2020\
        <tr><th>Name<th>Shift<th>Lat<th>Lon\
        <tr><td><b>Łuk</b>asz&nbsp;&amp;<br>co<td rowspan='2'>Manh&atilde;<td>-22,905<td>-43,1075\
        <tr style='display: none'><td>R&D<td>-22,9178<td>-43,0921\
        <![if supportMisalignedColumns]><tr height=0><td></td></tr><![endif]></TABLE></table>";
    let roster = read(encoding_rs::WINDOWS_1250.encode(page).0);
    assert_eq!((people(&roster), riders(&roster).as_str()), (vec!["Łukasz & co", "R&D"], "Manhã 2"));
    assert_eq!((points(&roster), flagged(&roster)), (HOMES[..2].to_vec(), vec![(4, FlagReason::Hidden, true)]));
    assert!(refusal("<html><frameset><frame src=sheet001.htm></frameset></html>").contains("holds no table"));
}

#[test]
fn excel_2003_xml_is_read() {
    let text = |value: &str| format!(r#"<Cell><Data ss:Type="String">{value}</Data></Cell>"#);
    let row = |values: &str| values.split(',').map(text).collect::<String>();
    let shift = r#"<Cell ss:Index="5" ss:MergeDown="1"><Data ss:Type="DateTime">1899-12-31T06:00:00.000</Data>
        <Comment><Data>ask again</Data></Comment></Cell>"#;
    let roster = read(format!(
        r#"<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook><Worksheet ss:Name="Staff"><Table>
        <Row>{}</Row><Row>{}{shift}</Row><Row ss:Hidden="1">{}</Row></Table></Worksheet></Workbook>"#,
        row("name,lat,lon,,shift"),
        row("Alfa,-22.905,-43.1075"),
        row("Bravo,-22.9178,-43.0921"),
    ));
    assert_eq!((riders(&roster).as_str(), flagged(&roster)), ("06:00 2", vec![(3, FlagReason::Hidden, true)]));
}

#[test]
fn a_file_of_another_kind_is_refused_with_advice() {
    let refusal = |bytes: &[u8], name: &str| StaffList::read(bytes, name, &options()).err().unwrap().to_string();
    assert!(refusal(b"%PDF-1.7\n", "Staff.PDF").contains("copy its table"));
    assert!(refusal(&zipped(&[("Index/Document.iwa", b"")]), "staff.numbers").contains("export it to Excel"));
    assert!(refusal(b"<?xml version='1.0'?><staff/>", "").starts_with("this is not a CSV"));
}

#[test]
fn files_past_the_limits_are_refused() {
    let repeated = br#"<table:table><table:table-row table:number-rows-repeated="1000000">
        <table:table-cell office:value="1" table:number-columns-repeated="99"/>"#;
    let merged = format!("<table><tr><td rowspan=999 colspan=200>{}{}", "x".repeat(1000), "<tr><td>1".repeat(999));
    let cases = [
        (zipped(&[("xl/sheet.xml", &vec![b' '; 257 << 20])]), "unpacks to more than 256 MB"),
        (zipped(&[("content.xml", repeated)]), "more than 5000000 cells"),
        ("1.5,2.5\n".repeat(100_001).into(), "more than 100000 rows"),
        ("1,".repeat(300).into(), "more than 256 columns"),
        (merged.into(), "too many cells are merged"),
    ];
    for (bytes, message) in cases {
        assert!(refusal(bytes).contains(message), "{message}");
    }
}
