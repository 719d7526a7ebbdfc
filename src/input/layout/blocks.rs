//! Cutting a tab that holds several tables, one under or beside another, into a grid for each.
//!
//! A tab is cut only at an empty row or column, and only between tables of different topics. So a gap within a table
//! does no harm.

use crate::fields::Topic;
use crate::input::grid::{Grid, Row};
use std::collections::BTreeSet;
use std::ops::Range;

/// The classifier is shown so many rows after a gap, to tell which table starts there.
const ROWS_SHOWN: usize = 6;
/// A tab with more gaps than this is one long table.
const MOST_GAPS: usize = 200;

/// Tells which table some rows start, if any.
type TopicOf<'f> = &'f dyn Fn(&Grid) -> Option<Topic>;
type Cut = fn(&Grid, TopicOf) -> Vec<Grid>;

/// The row or the column at which a table begins.
struct Start {
    at: usize,
    topic: Topic,
}

/// The tab's tables, or none where it holds just one.
pub(in crate::input) fn split(grid: &Grid, topic_of: TopicOf) -> Vec<Grid> {
    if grid.holds.is_some() {
        return Vec::new();
    }
    let columns_first = cut_both_ways(grid, by_columns, by_rows, topic_of);
    let rows_first = cut_both_ways(grid, by_rows, by_columns, topic_of);
    if columns_first.len() >= rows_first.len() { columns_first } else { rows_first }
}

fn cut_both_ways(grid: &Grid, first: Cut, second: Cut, topic_of: TopicOf) -> Vec<Grid> {
    let mut tables = Vec::new();
    for piece in first(grid, topic_of) {
        let smaller = second(&piece, topic_of);
        if smaller.is_empty() {
            tables.push(piece);
        } else {
            tables.extend(smaller);
        }
    }
    tables
}

fn by_rows(grid: &Grid, topic_of: TopicOf) -> Vec<Grid> {
    let bands: Vec<&[Row]> = grid.rows.chunk_by(|one, next| one.index + 1 == next.index).collect();
    if bands.len() < 2 {
        return Vec::new();
    }
    let mut starts = Vec::new();
    let mut at = 0;
    let mut title = None;
    for band in bands.iter().take(MOST_GAPS) {
        let shown = band.iter().take(ROWS_SHOWN).cloned().collect();
        if let Some(topic) = topic_of(&grid.with_rows(shown)) {
            starts.push(Start { at: title.unwrap_or(at), topic });
        }
        // A lone cell between gaps is the title of what follows.
        let is_title = matches!(band, [only] if only.cells.len() == 1);
        title = is_title.then_some(at);
        at += band.len();
    }
    pieces(grid, starts, grid.rows.len(), |rows| grid.rows[rows].to_vec())
}

fn by_columns(grid: &Grid, topic_of: TopicOf) -> Vec<Grid> {
    // A title may run across all the tables, so rows of one cell do not close a gap.
    let wide_rows = grid.rows.iter().filter(|row| row.own_cells().count() > 1);
    let used: BTreeSet<usize> = wide_rows.flat_map(|row| &row.cells).map(|cell| cell.column as usize).collect();
    let used = Vec::from_iter(used);
    let bands: Vec<&[usize]> = used.chunk_by(|one, next| one + 1 == *next).collect();
    if bands.len() < 2 {
        return Vec::new();
    }
    let mut starts = Vec::new();
    for band in bands.iter().take(MOST_GAPS) {
        let shown = rows_within(grid, band[0]..band[0] + band.len()).take(ROWS_SHOWN).collect();
        if let Some(topic) = topic_of(&grid.with_rows(shown)) {
            starts.push(Start { at: band[0], topic });
        }
    }
    pieces(grid, starts, usize::MAX, |columns| rows_within(grid, columns).collect())
}

fn rows_within(grid: &Grid, columns: Range<usize>) -> impl Iterator<Item = Row> {
    let narrowed = grid.rows.iter().map(move |row| {
        let cells = row.cells.iter().filter(|cell| columns.contains(&(cell.column as usize)));
        Row { index: row.index, cells: cells.cloned().collect() }
    });
    narrowed.filter(|row| !row.cells.is_empty())
}

/// A grid for each run of `starts` with one topic. `rows_of` gives the cells between two of them.
fn pieces(grid: &Grid, mut starts: Vec<Start>, end: usize, rows_of: impl Fn(Range<usize>) -> Vec<Row>) -> Vec<Grid> {
    starts.dedup_by_key(|start| start.topic);
    if starts.len() < 2 {
        return Vec::new();
    }
    // Whatever comes before the first table is its title.
    starts[0].at = 0;
    let mut pieces = Vec::new();
    for (index, start) in starts.iter().enumerate() {
        let next = starts.get(index + 1).map_or(end, |next| next.at);
        let mut piece = grid.with_rows(rows_of(start.at..next));
        piece.holds = Some(start.topic);
        pieces.push(piece);
    }
    pieces
}
