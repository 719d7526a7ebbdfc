texts! {
    SETTINGS_HEADINGS: "Setting and Value", "«Параметр» и «Значение»";
    PARTS_HEADINGS: "Part, Blank weight (kg) and Blank cost", "«Деталь», «Вес заготовки (кг)» и «Себестоимость заготовки»";
    NEEDS_HEADINGS: "Part, and one for each month", "«Деталь» и по одному на каждый месяц";
}
