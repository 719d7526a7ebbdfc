//! Problems with dates and with the schedule. They are used as [`super::faults`].

faults! {
    // Dates.
    NO_SUCH_DAY: "\"{0}\" is no day of its month, so only the month was read." "Correct the day.",
        "В «{0}» указан день, которого нет в этом месяце, поэтому прочитан только месяц." "Исправьте день.";
    NOT_A_DAY: "\"{0}\" cannot be read as a date." "Write it with its day and year, as in 2027-01-12.",
        "«{0}» не удаётся прочитать как дату." "Напишите её с днём и годом, например 12.01.2027.";
    NOT_A_WORKING_WEEK: "\"{0}\" cannot be read as a working week." "Name its days, as in Mon-Sat or Mon, Tue, Thu.",
        "«{0}» не удаётся прочитать как рабочую неделю." "Назовите её дни, например пн-сб или пн, вт, чт.";
    DATE_FAR_FROM_MONTH: "{0} is far from this report's month, {1}." "Correct the date.",
        "Дата {0} далека от месяца этого отчёта ({1})." "Исправьте её.";

    // The schedule.
    BLANKS_LATE: "{0}: {1} blanks are due {2} and ready on {3}, as {4}." "{5}",
        "{0}: заготовки ({1} шт.) нужны {2}, а готовы {3}, так как {4}." "{5}";
    MORE_LATE: "Further blanks are late, for which there are no warnings here ({0} more)." "The Schedule tab lists them.",
        "Опаздывают и другие заготовки; предупреждений о них здесь нет (ещё {0})." "Они перечислены на вкладке «График».";
    RUNS_OUTLAST_MONTH: "Runs of {1} that end after the month does: {0}. The last ends on {2}."
        "Add hours or working days, or give the month fewer hours on the Limits tab, so that less is cut ahead.",
        "{1}: партий, которые закончатся после конца месяца, — {0}. Последняя закончится {2}."
        "Добавьте часов или рабочих дней либо дайте месяцу меньше часов в «Ограничениях», чтобы меньше резать впрок.";
}
