//! The program's icon and version, as Explorer shows them.

use anyhow::Result;
use editpe::types::{FixedFileInfo, VersionU16, VersionU32};
use editpe::{Image, VersionInfo, VersionStringTable};
use std::path::Path;

const SIZES: [u32; 4] = [16, 32, 48, 128];

pub fn with_icon_and_version(program: &Path, version: &str) -> Result<Vec<u8>> {
    let mut image = Image::parse_file(program)?;
    let mut resources = image.resource_directory().cloned().unwrap_or_default();
    resources.set_main_icon(icon())?;
    let numbers = version.split('.').map(str::parse).collect::<Result<Vec<u32>, _>>()?;
    let number = VersionU32 { major: numbers[0] << 16 | numbers[1], minor: numbers[2] << 16 };
    let facts = [
        ("FileDescription", "cutplan: cutting plans for steel sheets"),
        ("FileVersion", version),
        ("OriginalFilename", "cutplan.exe"),
        ("ProductName", "cutplan"),
        ("ProductVersion", version),
    ];
    resources.set_version_info(&VersionInfo {
        info: FixedFileInfo { file_version: number, product_version: number, ..FixedFileInfo::default() },
        // English, in Unicode.
        strings: vec![VersionStringTable {
            key: "040904B0".into(),
            strings: facts.map(|(key, fact)| (key.into(), fact.into())).into_iter().collect(),
        }],
        vars: vec![VersionU16 { major: 0x0409, minor: 0x04B0 }],
    })?;
    image.set_resource_directory(resources)?;
    Ok(image.data().to_vec())
}

/// An ICO file: a directory, and a bitmap for each size.
fn icon() -> Vec<u8> {
    let mut file = vec![0, 0, 1, 0, SIZES.len() as u8, 0];
    let bitmaps = SIZES.map(bitmap);
    let mut offset = 6 + 16 * SIZES.len() as u32;
    for (size, bitmap) in SIZES.iter().zip(&bitmaps) {
        file.extend([*size as u8, *size as u8, 0, 0, 1, 0, 32, 0]);
        file.extend([bitmap.len() as u32, offset].map(u32::to_le_bytes).concat());
        offset += bitmap.len() as u32;
    }
    [file, bitmaps.concat()].concat()
}

/// A sheet in three strips and a sliver of waste, on a grid of 16.
fn bitmap(size: u32) -> Vec<u8> {
    let color = |x: u32, y: u32| -> u32 {
        match (x, y) {
            (2..=5 | 7..=8 | 10..=11, 2..=13) => 0xFFE9_EFF4,
            (13, 2..=13) => 0xFFC9_8A1B,
            _ => 0xFF1F_3A52,
        }
    };
    // Its height counts the mask too, which is all zeros.
    let header = [40, size, 2 * size, 1 | 32 << 16, 0, 0, 0, 0, 0, 0];
    let pixels = (0..size * size).map(|at| color(at % size * 16 / size, at / size * 16 / size));
    let mask = std::iter::repeat_n(0, (size * size.div_ceil(32)) as usize);
    header.into_iter().chain(pixels).chain(mask).flat_map(u32::to_le_bytes).collect()
}
