//! Excel's limits on a cell. Every cell of a page passes through here, so that Excel never refuses a result.
//!
//! The limit on rows is not here, as the library itself refuses a row past the last.

use super::content::Content;

// Excel counts lengths in UTF-16 units.
const LONGEST_FORMULA: usize = 8192;
const LONGEST_TEXT: usize = 32_767;
const LONGEST_LINK: usize = 2079;
const MOST_LINKS_ON_A_TAB: usize = 65_530;

/// The content, or the nearest thing to it that Excel accepts. `link_count` is how many links the tab has so far.
///
/// A formula that is too long is replaced by its result, a link too long or too many by its text,
/// and a text that is too long is cut short.
pub(super) fn within_limits(content: Content<&str>, link_count: usize) -> Content<&str> {
    match content {
        Content::Formula { text, result } if !formula_fits(text) => Content::Number(result),
        Content::TextFormula { formula, result } if !formula_fits(formula) => Content::Text(result),
        Content::Link { text, target } if !fits(target, LONGEST_LINK) || link_count >= MOST_LINKS_ON_A_TAB => {
            Content::Text(cut_short(text))
        }
        content => content.map(cut_short),
    }
}

fn fits(text: &str, longest: usize) -> bool {
    // A text never has more UTF-16 units than bytes, so most need no counting.
    text.len() <= longest || text.encode_utf16().count() <= longest
}

fn formula_fits(formula: &str) -> bool {
    // The equals sign counts too.
    fits(formula, LONGEST_FORMULA - 1)
}

/// As much of a text as a cell holds.
fn cut_short(text: &str) -> &str {
    if fits(text, LONGEST_TEXT) {
        return text;
    }
    let mut length = 0;
    for (start, letter) in text.char_indices() {
        length += letter.len_utf16();
        if length > LONGEST_TEXT {
            return &text[..start];
        }
    }
    text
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
