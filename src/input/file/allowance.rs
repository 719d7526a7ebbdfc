//! The limits on the size of a job's files, as they are stored and as they unpack.

use super::Refusable;
use crate::problem::Problem;
use crate::text::faults;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const MEGABYTE: u64 = 1024 * 1024;
const MOST_MEGABYTES: usize = 50;
const MOST_MEGABYTES_UNPACKED: usize = 500;
const MOST_BYTES: u64 = MOST_MEGABYTES as u64 * MEGABYTE;
const MOST_BYTES_UNPACKED: u64 = MOST_MEGABYTES_UNPACKED as u64 * MEGABYTE;

/// Reads a file, up to one byte past the size limit: enough for the refusal that follows.
pub(crate) fn load(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What a job's files have used of the size limits, which hold for them all together. In bytes.
#[derive(Default)]
pub(in crate::input) struct Allowance {
    stored: u64,
    unpacked: u64,
}

impl Allowance {
    /// Counts a file as it is stored.
    pub(super) fn store(&mut self, bytes: &[u8]) -> Refusable<()> {
        let is_first_file = self.stored == 0;
        self.stored += bytes.len() as u64;
        if self.stored > MOST_BYTES {
            let fault = if is_first_file { faults::FILE_TOO_LARGE } else { faults::JOB_TOO_LARGE };
            return Err(Problem::general(fault, &[&MOST_MEGABYTES]));
        }
        Ok(())
    }

    /// How many more bytes may be unpacked.
    pub(super) fn room(&self) -> u64 {
        MOST_BYTES_UNPACKED.saturating_sub(self.unpacked)
    }

    /// Counts so many unpacked bytes.
    pub(super) fn unpack(&mut self, size: u64) -> Refusable<()> {
        if size > self.room() {
            return Err(too_large_unpacked());
        }
        self.unpacked += size;
        Ok(())
    }
}

pub(super) fn too_large_unpacked() -> Box<Problem> {
    Problem::general(faults::UNPACKS_TOO_LARGE, &[&MOST_MEGABYTES_UNPACKED])
}
