//! A month's report, filled in by a script.

use super::book::{Book, Cell};
use super::{Desk, with_xml_edited};

pub struct Form<'d> {
    desk: &'d Desk,
    name: String,
    book: Book,
}

/// Of `plant.xlsx`, for a month of 2027.
pub fn report_name(month: usize) -> String {
    format!("plant.2027-{month:02}.report.xlsx")
}

impl<'d> Form<'d> {
    pub fn open(desk: &'d Desk, name: &str) -> Form<'d> {
        let tabs = desk.tabs(name);
        Form { desk, name: name.into(), book: Book { tabs: tabs.0.iter().map(|(tab, _)| tabs.copied(tab)).collect() } }
    }

    pub fn of_month(desk: &'d Desk, month: usize) -> Form<'d> {
        Form::open(desk, &report_name(month))
    }

    /// A code that has no row gets one.
    fn cell(&mut self, tab: &str, code: &str, heading: &str) -> &mut Cell {
        let (rows, code) = (&mut self.book.tab(tab).rows, Cell::Text(code.into()));
        let column = rows[0].iter().position(|cell| *cell == heading.into()).expect("the column is there");
        let row = rows.iter().position(|row| row[0] == code).unwrap_or(rows.len());
        if row == rows.len() {
            rows.push(vec![Cell::Empty; rows[0].len()]);
            rows[row][0] = code;
        }
        &mut rows[row][column]
    }

    pub fn figure(&mut self, tab: &str, code: &str, heading: &str) -> Option<f64> {
        if let Cell::Number(figure) = self.cell(tab, code, heading) { Some(*figure) } else { None }
    }

    pub fn typed(mut self, tab: &str, code: &str, heading: &str, text: impl ToString) -> Form<'d> {
        *self.cell(tab, code, heading) = text.to_string().as_str().into();
        self
    }

    /// Types into the first row that has all these texts, in this order.
    pub fn typed_where(mut self, tab: &str, texts: &[String], heading: &str, figure: f64) -> Form<'d> {
        let rows = &mut self.book.tab(tab).rows;
        let column = rows[0].iter().position(|cell| *cell == heading.into()).expect("the column is there");
        let has_texts = |row: &&mut Vec<Cell>| {
            let mut cells = row.iter();
            texts.iter().all(|text| cells.any(|cell| *cell == Cell::Text(text.clone())))
        };
        rows.iter_mut().find(has_texts).expect("the row is there")[column] = Cell::Number(figure);
        self
    }

    /// Types the sheets of a run that was cut short. Where it was split, its last portions are the short ones.
    pub fn cut_short(mut self, pattern: &str, mut sheets: f64) -> Form<'d> {
        for row in self.book.tab("Runs").rows.iter_mut().filter(|row| row[0] == pattern.into()) {
            let Cell::Number(planned) = row[1] else { panic!("{pattern} was not planned") };
            row[2] = Cell::Number(sheets.min(planned));
            sheets -= sheets.min(planned);
        }
        assert_eq!(sheets, 0.0, "{pattern} has too few lines");
        self
    }

    pub fn changed(self, change: impl FnOnce(Book) -> Book) -> Form<'d> {
        Form { book: change(self.book), ..self }
    }

    /// With its values and nothing else.
    pub fn save(self) {
        self.desk.put(&self.name, self.book.bytes());
    }

    pub fn close(self) {
        self.typed("Month", "Closed", "Value", "yes").save();
    }

    /// With its looks. Each cell that was typed into must have been there.
    pub fn close_in_place(self) {
        let before = Form::open(self.desk, &self.name).book;
        let Form { desk, name, book } = self.typed("Month", "Closed", "Value", "yes");
        let edit = |entry: &str, mut xml: String| {
            let tab = (0..book.tabs.len()).find(|tab| entry.ends_with(&format!("/sheet{}.xml", tab + 1)));
            for (row, (old, new)) in
                tab.into_iter().flat_map(|tab| before.tabs[tab].rows.iter().zip(&book.tabs[tab].rows).enumerate())
            {
                for column in (0..new.len()).filter(|&column| old[column] != new[column]) {
                    xml = with_cell(
                        &xml,
                        &rust_xlsxwriter::utility::row_col_to_cell(row as u32, column as u16),
                        &new[column],
                    );
                }
            }
            xml
        };
        desk.put(&name, with_xml_edited(desk.read(&name), edit));
    }
}

/// The cell keeps its style, which is its second attribute.
fn with_cell(xml: &str, address: &str, cell: &Cell) -> String {
    let start = xml.find(&format!("<c r=\"{address}\" s=")).expect("the cell is there");
    let styled = start + xml[start..].match_indices('"').nth(3).unwrap().0 + 1;
    let end =
        if xml[styled..].starts_with("/>") { styled + 2 } else { styled + xml[styled..].find("</c>").unwrap() + 4 };
    let content = match cell {
        Cell::Number(number) => format!("><v>{number}</v>"),
        Cell::Text(text) => format!(" t=\"inlineStr\"><is><t>{text}</t></is>"),
        other => panic!("{other:?} cannot be typed"),
    };
    format!("{}{content}</c>{}", &xml[..styled], &xml[end..])
}
