//! Invented plants on coils.

use super::book::{Book, Cell};

const MATERIALS: &str = "Material | Grade | Coil width (mm) | Coil weight (kg) | Thickness (mm) | Price (per t) | \
                         Scrap price (per kg) | Edge trim (mm) | End crop (m)";

/// A metre of its coil weighs 10 kg. Today A takes a coil for one strip and B for two, but one coil holds both.
///
/// Each month needs just the strips of one coil of 5,000 kg.
pub fn two_parts() -> Book {
    let materials = "Material | Coil width (mm) | Coil weight (kg) | Thickness (mm) | Density | Price (per t) | \
                     Scrap price (per kg) | Edge trim (mm) | End crop (m) \n S | 1000 | 5000 | 1.25 | 8000 | 1000 | 0.2 | 0 | 0";
    let parts = "Part | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm)
                 A | 6 | S | 600 | 1000 \n B | 4 | S | 400 | 1000";
    Book::default()
        .with(
            "Settings",
            "Setting | Value \n Monthly capital charge | 0.05 \n Set-up cost | 100 \n Allowed surplus | 0",
        )
        .with("Parts", parts)
        .with("Needs", "Part | 2027-01 | 2027-02 | 2027-03 \n A | 500 | 500 | 500 \n B | 500 | 500 | 500")
        .with("Materials", materials)
}

/// Code, name, thickness, strip width, blank length and usual monthly need.
const PARTS: [(&str, &str, f64, f64, f64, f64); 9] = [
    ("SH-10", "Shelf panel", 1.0, 465.0, 980.0, 2200.0),
    ("SH-20", "Back panel", 1.0, 340.0, 940.0, 1500.0),
    ("SH-30", "Divider", 1.0, 285.0, 410.0, 2600.0),
    ("SH-40", "Label holder", 1.0, 72.0, 300.0, 6000.0),
    ("UP-10", "Upright", 2.0, 168.0, 2000.0, 1400.0),
    ("UP-20", "Base plate", 2.0, 215.0, 215.0, 3000.0),
    ("UP-30", "Cross beam", 2.0, 262.0, 960.0, 1700.0),
    ("UP-40", "Corner gusset", 2.0, 118.0, 120.0, 9000.0),
    ("UP-50", "Shelf clip", 2.0, 46.0, 60.0, 24000.0),
];
const SEASON: [f64; 4] = [0.8, 1.0, 1.3, 0.9];

/// The sample: a maker of steel shelving, with coils in store, part coils and two slitters.
pub fn shelving() -> Book {
    let mut parts =
        "Part | Name | Blank weight (kg) | Material | Strip width (mm) | Blank length (mm) | Opening stock".to_owned();
    let mut needs = "Part | 2027-01 | 2027-02 | 2027-03 | 2027-04".to_owned();
    for (code, name, thickness, width, length, usual) in PARTS {
        let weight = 0.94 * thickness * width * length * 7.85e-6;
        parts +=
            &format!("\n{code} | {name} | {weight:.3} | DC01 {thickness}x1250 | {width} | {length} | {}", usual / 2.0);
        needs += &format!("\n{code}");
        for share in SEASON {
            needs += &format!(" | {}", (usual * share).round());
        }
    }
    let materials = format!(
        "{MATERIALS} | Order lead time (months)
         DC01 1x1250 | DC01 | 1250 | 8000 | 1 | 840 | 0.24 | 6 | 4 | 0
         DC01 2x1250 | DC01 | 1250 | 9000 | 2 | 810 | 0.24 | 8 | 4 | 0
         DC01 2x1000 | DC01 | 1000 | 6000 | 2 | 825 | 0.24 | 8 | 4 | 0"
    );
    let coils = "Coil | Material | Width (mm) | Weight (kg) | Heat
        K-2611 | DC01 1x1250 | 1250 | 7640 | 61842 \n K-2614 | DC01 1x1250 | 1240 | 5210 | 61842
        K-2620 | DC01 1x1250 | 1100 | 6380 | 62017 \n K-2598 | DC01 2x1250 | 1250 | 8820 | 60930
        K-2603 | DC01 2x1250 | 1180 | 4150 | 61105 \n K-2625 | DC01 2x1000 | 1000 | 5890 | 62200";
    let machines =
        "Machine | Form | Widest (mm) | Thickest (mm) | Most strips | Hours | Set-up cost | Set-up minutes | \
                    Minutes per coil | Metres per minute
        Light line | coil | 1300 | 1.5 | 14 | 40 | 90 | 45 | 15 | 60
        Heavy line | coil | 1600 | 4 | 10 | 40 | 140 | 60 | 20 | 40";
    let settings =
        "Setting | Value \n Monthly capital charge \n Currency | EUR \n Part coils | yes \n Lightest coil (kg) | 800
        Rewind cost | 40 \n Narrowest offcut (mm) | 100 \n Offcut value | 0.6 \n Heaviest strip coil (kg) | 1500";
    Book::default()
        .with("Settings", settings)
        .set("Settings!B2", Cell::Formatted(0.01, "0.0%"))
        .with("Parts", &parts)
        .with("Needs", &needs)
        .with("Materials", &materials)
        .with("Coils", coils)
        .with("Machines", machines)
        .with("About", "An invented maker of steel shelving. No figure here comes from a real plant.")
}
