//! The records of xls and xlsb workbooks.

/// A record's body. What lies past its end reads as zero.
#[derive(Clone, Copy)]
pub(super) struct Body<'a>(pub &'a [u8]);

impl Body<'_> {
    pub fn byte(self, at: usize) -> u32 {
        self.0.get(at).copied().unwrap_or(0).into()
    }

    pub fn short(self, at: usize) -> u32 {
        self.byte(at) | self.byte(at + 1) << 8
    }

    pub fn long(self, at: usize) -> u32 {
        self.short(at) | self.short(at + 2) << 16
    }

    pub fn text(self, at: usize, length: u32, is_wide: bool) -> String {
        let letter = |index: usize| if is_wide { self.short(at + 2 * index) } else { self.byte(at + index) };
        (0..(length as usize).min(self.0.len())).map(letter).filter_map(char::from_u32).collect()
    }
}

/// Those of the globals or of one tab.
pub(super) fn xls_records(mut rest: &[u8]) -> impl Iterator<Item = (u32, Body<'_>)> {
    std::iter::from_fn(move || {
        let (head, after) = rest.split_at_checked(4)?;
        let (body, after) = after.split_at_checked(Body(head).short(2) as usize)?;
        rest = after;
        Some((Body(head).short(0), Body(body))).filter(|(kind, _)| *kind != 0x00A)
    })
}

pub(super) fn xlsb_records(mut rest: &[u8]) -> impl Iterator<Item = (u32, Body<'_>)> {
    // Seven bits to a byte, the lowest first.
    fn number(rest: &mut &[u8]) -> Option<u32> {
        let length = rest.iter().take(4).position(|byte| byte & 0x80 == 0)? + 1;
        let bytes = rest.split_off(..length)?;
        Some(bytes.iter().rev().fold(0, |number, byte| number << 7 | u32::from(byte & 0x7F)))
    }
    std::iter::from_fn(move || {
        let kind = number(&mut rest)?;
        let length = number(&mut rest)? as usize;
        Some((kind, Body(rest.split_off(..length)?)))
    })
}
