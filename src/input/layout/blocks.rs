//! Cutting a tab that holds several tables, one under or beside another, into a grid for each.

use crate::fields::Topic;
use crate::input::grid::{Grid, Row};
use std::collections::BTreeSet;

/// A table's headings are looked for in this many rows after a gap.
const ROWS_TRIED: usize = 6;
/// A tab with more gaps than this is one long table.
const MOST_GAPS: usize = 200;

/// Tells which table some rows start, if any.
type TopicOf<'f> = &'f dyn Fn(&Grid) -> Option<Topic>;

/// The tab's tables, or none where it holds just one.
///
/// A tab is cut only between tables of different topics, so that gaps within a table do no harm.
pub(in crate::input) fn split(grid: &Grid, topic_of: TopicOf) -> Vec<Grid> {
    let then = |first: Cut, second: Cut| -> Vec<Grid> {
        let cut_further =
            |piece: Grid| Some(second(&piece, topic_of)).filter(|cut| !cut.is_empty()).unwrap_or(vec![piece]);
        first(grid, topic_of).into_iter().flat_map(cut_further).collect()
    };
    if grid.holds.is_some() {
        return Vec::new();
    }
    let [one, other] = [then(by_columns, by_rows), then(by_rows, by_columns)];
    if one.len() >= other.len() { one } else { other }
}

type Cut = fn(&Grid, TopicOf) -> Vec<Grid>;

fn by_rows(grid: &Grid, topic_of: TopicOf) -> Vec<Grid> {
    let bands: Vec<&[Row]> = grid.rows.chunk_by(|one, next| one.index + 1 == next.index).collect();
    let mut starts = Vec::new();
    let mut at = 0;
    let mut title = None;
    for band in bands.iter().take(MOST_GAPS) {
        let topic = topic_of(&grid.with_rows(band[..band.len().min(ROWS_TRIED)].to_vec()));
        starts.extend(topic.map(|topic| (title.unwrap_or(at), topic)));
        // A lone cell between gaps is the title of what follows.
        title = matches!(band, [only] if only.cells.len() == 1).then_some(at);
        at += band.len();
    }
    pieces(grid, starts, grid.rows.len(), |from, to| grid.rows[from..to].to_vec())
}

fn by_columns(grid: &Grid, topic_of: TopicOf) -> Vec<Grid> {
    // A title may run across all the tables, so rows of one cell do not close a gap.
    let own = |row: &&Row| row.cells.iter().filter(|cell| !cell.merged).count() > 1;
    let used: BTreeSet<u32> = grid.rows.iter().filter(own).flat_map(|row| &row.cells).map(|cell| cell.column).collect();
    let used: Vec<usize> = used.into_iter().map(|column| column as usize).collect();
    let within = |from: usize, to: usize| {
        grid.rows.iter().filter_map(move |row| {
            let cells = row.cells.iter().filter(|cell| (from..to).contains(&(cell.column as usize)));
            Some(Row { index: row.index, cells: cells.cloned().collect() }).filter(|row| !row.cells.is_empty())
        })
    };
    let bands: Vec<&[usize]> = used.chunk_by(|one, next| one + 1 == *next).collect();
    let start = |band: &&[usize]| {
        let rows = within(band[0], band[band.len() - 1] + 1).take(ROWS_TRIED).collect();
        Some((band[0], topic_of(&grid.with_rows(rows))?))
    };
    let starts = bands.iter().take(MOST_GAPS).filter(|_| bands.len() > 1).filter_map(start).collect();
    pieces(grid, starts, usize::MAX, |from, to| within(from, to).collect())
}

/// `starts` are the places where tables begin, and `rows` gives the cells between two places.
fn pieces(
    grid: &Grid,
    mut starts: Vec<(usize, Topic)>,
    end: usize,
    rows: impl Fn(usize, usize) -> Vec<Row>,
) -> Vec<Grid> {
    starts.dedup_by_key(|(_, topic)| *topic);
    if starts.len() < 2 {
        return Vec::new();
    }
    starts[0].0 = 0;
    let piece = |at: usize| {
        let mut piece = grid.with_rows(rows(starts[at].0, starts.get(at + 1).map_or(end, |next| next.0)));
        piece.holds = Some(starts[at].1);
        piece
    };
    (0..starts.len()).map(piece).collect()
}
