//! Problems with dates and with the schedule. They are used as [`super::faults`].

faults! {
    // Dates.
    NO_SUCH_DAY: "\"{0}\" is no day of its month, so only the month was read." "Correct the day.",
        "В «{0}» указан день, которого нет в этом месяце, поэтому прочитан только месяц." "Исправьте день.";
    NOT_A_DAY: "\"{0}\" cannot be read as a date." "Write it with its day and year, as in 2027-01-12.",
        "«{0}» не удаётся прочитать как дату." "Напишите её с днём и годом, например 12.01.2027.";
    NOT_A_WORKING_WEEK: "\"{0}\" cannot be read as a working week." "Name its days, as in Mon-Sat or Mon, Tue, Thu.",
        "«{0}» не удаётся прочитать как рабочую неделю." "Назовите её дни, например пн-сб или пн, вт, чт.";
}
