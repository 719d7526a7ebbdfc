//! Untidies clean workbooks at random, and expects the same plant back.

use crate::testing::{Book, Cell, Tab, plant_of, random_book};
use fastrand::Rng;

const SPELLINGS: [(&str, &[&str]); 18] = [
    ("Settings", &["Параметры", "SETTINGS", "Sheet1"]),
    ("Parts", &["Детали", "parts ", "Sheet2"]),
    ("Needs", &["Потребность", "Demand", "Sheet3"]),
    ("Patterns", &["Раскрои", "Cutting patterns", "Sheet4"]),
    ("Part", &["Деталь", "Item", "PART NO."]),
    ("Blank weight (kg)", &["Вес заготовки, кг", "blank\nweight", "Weight [kg]"]),
    ("Blank cost", &["Себестоимость заготовки", "Blank cost, EUR"]),
    ("Months in process", &["Длительность цикла (мес.)", "months_in_process"]),
    ("Opening stock", &["Начальный запас", "Opening  stock (pcs)"]),
    ("Pattern", &["Раскрой", "Pattern code"]),
    ("Waste cost", &["Стоимость отходов", "WASTE COST (€)"]),
    ("Blanks", &["Заготовок", "Qty"]),
    ("Monthly capital charge", &["Плата за фонды в месяц", "monthly capital charge:"]),
    ("write off", &["списать", "Write-off"]),
    ("factory", &["заводской", "Factory"]),
    ("2026-11", &["Nov-26", "11.2026", "ноябрь 2026"]),
    ("2026-12", &["December 2026", "01.12.2026", "2026/12"]),
    ("2027-01", &["янв. 2027", "2027-01-15", "1/2027"]),
];

struct Untidier(Rng);

impl Untidier {
    fn sometimes(&mut self) -> bool {
        self.0.u8(..3) == 0
    }

    fn respelt(&mut self, text: &str) -> String {
        let others = SPELLINGS.iter().find(|(own, _)| *own == text).map_or(&[][..], |(_, others)| others);
        self.0.choice(others).filter(|_| self.0.bool()).unwrap_or(&text).to_string()
    }

    fn needs_as_list(&mut self, tab: &mut Tab) {
        let (months, rows) = tab.rows.split_first().unwrap();
        let mut list = Vec::new();
        for (row, month) in rows.iter().flat_map(|row| (1..months.len()).map(move |month| (row, month))) {
            let Cell::Number(need) = row[month] else { unreachable!() };
            let first = (need * self.0.f64()).floor();
            list.extend(
                [first, need - first].map(|share| vec![row[0].clone(), months[month].clone(), Cell::Number(share)]),
            );
        }
        self.0.shuffle(&mut list);
        tab.rows = [vec![["Part", "Month", "Quantity"].map(Cell::from).to_vec()], list].concat();
    }

    fn patterns(&mut self, tab: &mut Tab, parts: &[Cell]) {
        if self.0.bool() {
            for at in (2..tab.rows.len()).rev() {
                if tab.rows[at][0] == tab.rows[at - 1][0] {
                    tab.rows[at][usize::from(self.0.bool())..4].fill(Cell::Empty);
                }
            }
            return;
        }
        let mut matrix = vec![[&tab.rows[0][..4], parts].concat()];
        for rows in tab.rows[1..].chunk_by(|one, other| one[0] == other[0]) {
            let blanks =
                |part: &Cell| rows.iter().find(|row| row[4] == *part).map_or(Cell::Empty, |row| row[5].clone());
            matrix.push(rows[0][..4].iter().cloned().chain(parts.iter().map(blanks)).collect());
        }
        tab.rows = matrix;
    }

    fn cells(&mut self, tab: &mut Tab, mark: &str) {
        for cell in tab.rows.iter_mut().flatten() {
            *cell = match &*cell {
                Cell::Text(text)
                    if text.len() == 2 && text.starts_with('P') && tab.name != "Parts" && self.sometimes() =>
                {
                    Cell::Text(format!(" {}\u{a0}", text.to_lowercase()))
                }
                Cell::Text(text) if text == "2027-02" && self.0.bool() => Cell::Date(2027, 2, 1),
                Cell::Text(text) => Cell::Text(self.respelt(text)),
                Cell::Number(0.0) if tab.name == "Parts" && self.sometimes() => "-".into(),
                // Four places, as three would rightly be asked about.
                Cell::Number(number) if self.sometimes() => Cell::Text(format!("{number:.4}").replace('.', mark)),
                other => other.clone(),
            };
        }
    }

    fn layout(&mut self, tab: &mut Tab, is_matrix: bool) {
        let width = tab.rows[0].len();
        if tab.name == "Parts" || tab.name == "Patterns" {
            let mut order: Vec<usize> = (0..width).collect();
            self.0.shuffle(&mut order[usize::from(is_matrix)..]);
            tab.rows.iter_mut().for_each(|row| *row = order.iter().map(|&column| row[column].clone()).collect());
        }
        if is_matrix && tab.name == "Patterns" && self.0.bool() {
            tab.rows = (0..width).map(|column| tab.rows.iter().map(|row| row[column].clone()).collect()).collect();
        } else if self.sometimes() {
            tab.rows
                .iter_mut()
                .enumerate()
                .for_each(|(at, row)| row.push(if at == 0 { "Notes" } else { "checked" }.into()));
        }
        if tab.name == "Needs" && self.sometimes() {
            tab.rows.push(vec!["Total".into(), Cell::Empty, Cell::Number(999.0)]);
        }
        let (gap, left) = (self.0.usize(1..=width), self.0.usize(..3));
        for row in &mut tab.rows {
            row.splice(gap.min(row.len())..gap.min(row.len()), [Cell::Empty]);
            row.splice(..0, vec![Cell::Empty; left]);
        }
        let at = self.0.usize(1..=tab.rows.len());
        tab.rows.insert(at, Vec::new());
        let titles = [vec!["Works no. 3, plan for 2027".into()], Vec::new(), vec![Cell::Empty, "Approved".into()]];
        tab.rows.splice(..0, titles.into_iter().take(self.0.usize(..4)));
    }

    fn untidy(&mut self, mut book: Book) -> Book {
        let parts: Vec<Cell> = book.tab("Parts").rows[1..].iter().map(|row| row[0].clone()).collect();
        self.patterns(book.tab("Patterns"), &parts);
        if self.0.bool() {
            self.needs_as_list(book.tab("Needs"));
        }
        let mark = if self.0.bool() { "." } else { "," };
        for tab in &mut book.tabs {
            let is_matrix = tab.rows[0].contains(&parts[0]);
            self.cells(tab, mark);
            self.layout(tab, is_matrix);
            tab.name = self.respelt(&tab.name);
        }
        book = book.with("Contacts", "Name | Phone \n Gatehouse | 100");
        self.0.shuffle(&mut book.tabs);
        book
    }
}

#[test]
fn untidied_workbooks_give_the_same_plant() {
    for seed in crate::testing::seeds(30, 120) {
        let clean = random_book(seed, 1.0);
        let untidy = Untidier(Rng::with_seed(seed)).untidy(clean.clone());
        let reading = crate::input::read(&untidy.bytes());
        assert!(
            reading.plant == Some(plant_of(&clean.bytes())),
            "seed {seed}: {:?} in {untidy:?}",
            super::problems_in(&untidy.bytes())
        );
    }
}
