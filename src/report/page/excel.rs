//! Excel's limits on a cell. Every cell of a page passes through here.
//!
//! A row past the last is the library's to refuse.

use super::content::Content;

/// In UTF-16 units.
const LONGEST_FORMULA: usize = 8192;
const LONGEST_TEXT: usize = 32_767;
const LONGEST_LINK: usize = 2079;
const MOST_LINKS_ON_A_TAB: usize = 65_530;

fn fits(text: &str, longest: usize) -> bool {
    text.len() <= longest || text.encode_utf16().count() <= longest
}

fn cut_short(text: &str) -> &str {
    let mut length = 0;
    let beyond = text.char_indices().find(|(_, letter)| {
        length += letter.len_utf16();
        length > LONGEST_TEXT
    });
    beyond.map_or(text, |(end, _)| &text[..end])
}

/// A formula that is too long gives way to its result, and a link too many to its text. `links` are the tab's so far.
pub(super) fn within_limits(content: Content<&str>, links: usize) -> Content<&str> {
    // The equals sign counts too.
    let is_too_long = |formula| !fits(formula, LONGEST_FORMULA - 1);
    match content {
        Content::Formula { text, result } if is_too_long(text) => Content::Number(result),
        Content::TextFormula { formula, result } if is_too_long(formula) => Content::Text(result),
        Content::Link { text, target } if !fits(target, LONGEST_LINK) || links >= MOST_LINKS_ON_A_TAB => {
            Content::Text(cut_short(text))
        }
        content => content.map(|text| if fits(text, LONGEST_TEXT) { text } else { cut_short(text) }),
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Page, Role, Style, Tab, Theme, pack};
    use super::*;

    #[test]
    fn cells_stand_at_each_limit_and_give_way_beyond_it() {
        let letters = |count| "я".repeat(count);
        for (length, stands) in [(8191, true), (8192, false)] {
            let text = &letters(length);
            assert_eq!(
                matches!(within_limits(Content::Formula { text, result: 1.0 }, 0), Content::Formula { .. }),
                stands
            );
        }
        for (length, links, stands) in [(2079, 65_529, true), (2080, 0, false), (1, 65_530, false)] {
            let link = Content::Link { text: "a", target: &letters(length)[..] };
            assert_eq!(matches!(within_limits(link, links), Content::Link { .. }), stands);
        }
        assert_eq!(cut_short(&letters(32_767)), letters(32_767));
        assert_eq!(cut_short(&(letters(32_766) + "😀")), letters(32_766));
    }

    #[test]
    fn the_last_row_takes_the_longest_text_and_no_row_follows() {
        let theme = Theme::default();
        for (row, fits) in [(1_048_575, true), (1_048_576, false)] {
            let mut page = Page::new(Tab::Stock, &theme);
            page.merge(row, 0..=0, &"a".repeat(40_000), Style::text(Role::Body));
            assert_eq!(pack(vec![page]).is_ok(), fits);
        }
    }
}
