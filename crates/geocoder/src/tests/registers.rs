//! Registers as they are published, and as people save them again.

use std::io::{Cursor, Write};

use super::town::{Town, assert_near, at, one};
use crate::{RegisterError, RegisterSummary, add_register, condense_register};

const CNEFE_HEADER: &str = "COD_UNICO_ENDERECO;COD_UF;CEP;DSC_LOCALIDADE;NOM_TIPO_SEGLOGR;NOM_TITULO_SEGLOGR;\
                            NOM_SEGLOGR;NUM_ENDERECO;DSC_MODIFICADOR;LATITUDE;LONGITUDE;NV_GEO_COORD;\
                            DSC_ESTABELECIMENTO";

fn cnefe() -> String {
    let row = |street: &str, number: &str, offset: [f64; 2], grade: u8, remark: &str| {
        let point = at(offset);
        format!("1;33;24000100;SAPÊ;{street};{number};{};{};{grade};{remark}\n", point.lat, point.lon)
    };
    let rows = [
        row("RUA;DOUTOR;JOSE MARIO VIANA", "10;", [100.0, 10.0], 1, ""),
        row("RUA;DOUTOR;JOSE MARIO VIANA", "10;", [101.0, 10.0], 2, "\"BAR DO ZE"),
        row("RUA;DOUTOR;JOSE MARIO VIANA", "900;A", [2600.0, 10.0], 1, ""),
        row("RUA;DOUTOR;JOSE MARIO VIANA", "500;", [0.0, 900.0], 6, ""),
        row("TRAVESSA;;DAS ACACIAS", "0;SN", [700.0, 300.0], 1, ""),
        row("RUA;;SEM DENOMINACAO 2", "4;", [900.0, 300.0], 1, ""),
    ];
    format!("{CNEFE_HEADER}\n{}", rows.concat())
}

fn condensed(bytes: &[u8]) -> Result<(String, RegisterSummary), RegisterError> {
    let mut copy: Vec<u8> = Vec::new();
    let summary = condense_register(Cursor::new(bytes), &mut copy)?;
    Ok((String::from_utf8(copy).unwrap(), summary))
}

fn zipped(text: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("README.txt", "About"), ("summary.csv", "a,b\n1,2\n"), ("town.CSV", text)] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn town_with(register: &str) -> crate::Gazetteer {
    let mut town = Town::default().road("Rua Doutor Mário Vianna", &[[0.0, 0.0], [3000.0, 0.0]]);
    add_register(&mut town.0, Cursor::new(register.as_bytes())).unwrap();
    town.gazetteer()
}

#[test]
fn cnefe_and_its_condensed_copy_add_numbers_and_streets() {
    for register in [cnefe(), condensed(cnefe().as_bytes()).unwrap().0] {
        let gazetteer = town_with(&register);
        let lookup = one(&gazetteer, "R. Mario Vianna 900");
        assert_near(&lookup, [2600.0, 10.0], 2.0);
        assert_eq!(lookup.found.unwrap().matched, "Rua Doutor Mário Vianna 900A");
        assert_near(&one(&gazetteer, "R. Mario Vianna 500"), [1476.0, 0.0], 60.0);
        assert_near(&one(&gazetteer, "Tv. das Acácias s/n"), [700.0, 300.0], 2.0);
    }
}

#[test]
fn rows_left_out_are_counted_and_flats_are_kept_once() {
    let (copy, summary) = condensed(cnefe().as_bytes()).unwrap();
    assert_eq!(summary.addresses, 4);
    assert_eq!(copy.lines().count(), 1 + 3);
    let notices = [
        "Left out 1 row with only the position of a whole locality or census sector, first on line 5.",
        "Left out 1 row with no street name, first on line 7.",
    ];
    assert_eq!(summary.notices, notices);
}

#[test]
fn open_addresses_adds_only_what_lies_on_the_map() {
    let row = |offset: [f64; 2], street: &str| format!("{},{},7,{street},,,,,,,a1\n", at(offset).lon, at(offset).lat);
    let rows = [row([500.0, 800.0], "\"KING ST, OLD\""), row([90_000.0, 0.0], "QUEEN ST")].concat();
    let gazetteer = town_with(&format!("LON,LAT,NUMBER,STREET,UNIT,CITY,DISTRICT,REGION,POSTCODE,ID,HASH\n{rows}"));
    assert_near(&one(&gazetteer, "7 Old King Street"), [500.0, 800.0], 2.0);
    assert_eq!(one(&gazetteer, "7 Queen Street").found, None);
}

#[test]
fn every_way_of_saving_gives_the_same_addresses() {
    let text = cnefe();
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms = [
        zipped(&text),
        utf16,
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace('.', ",").replace(';', "\t").into_bytes(),
        format!("Addresses of the town\n\n{text}\n;;;\n").into_bytes(),
    ];
    let expected = condensed(text.as_bytes()).unwrap().0;
    for (index, bytes) in forms.iter().enumerate() {
        assert_eq!(condensed(bytes).unwrap().0, expected, "form {index}");
    }
}

#[test]
fn one_damaged_byte_leaves_the_accents_of_its_line() {
    let register = ["LON,LAT,STREET,ID\n20,10,Rua Açaí,".as_bytes(), b"\xff\n"].concat();
    assert!(condensed(&register).unwrap().0.contains("Rua Açaí"));
}

#[test]
fn what_is_no_register_is_refused_with_the_cause() {
    let archive = zipped(&cnefe());
    let cases: [(&[u8], &str); 5] = [
        (b"", "no line near the top names its columns"),
        (b"name,address\nAnn,1 High St\n", "no line near the top names its columns"),
        (b"LON,LAT,STREET\n683000,7465000,High St\n", "no latitude and longitude in degrees, first on line 2"),
        (&archive[..archive.len() - 30], "the ZIP file is damaged"),
        (&[b'x'; 100_000], "line 1 is too long"),
    ];
    for (bytes, cause) in cases {
        let error = condensed(bytes).unwrap_err();
        assert!(matches!(&error, RegisterError::Unusable(said) if said.contains(cause)), "{error}");
    }
}
