//! What the commands say that write no plan.

texts! {
    FIRST_WORKBOOK: "My plant.xlsx", "Мой цех.xlsx";
    WELCOME: "cutplan is ready. Your folder is {0}\n\n1. Open \"{1}\" there, and put your own parts and needs in place of the example.\n2. Save it. In a few seconds its plan, or a list of what to mend, is in the folder \"plans\".\n3. Print the plan's Cards tab for the shear.\n\nAny other workbook that you save there is planned too.\nLeave this window open while you work. To stop, close it.\n",
        "cutplan готов к работе. Ваша папка: {0}\n\n1. Откройте в ней «{1}» и замените пример своими деталями и потребностью.\n2. Сохраните книгу. Через несколько секунд в папке «plans» появится план или список того, что исправить.\n3. Напечатайте для цеха вкладку «Карточки».\n\nЛюбая другая книга, сохранённая в эту папку, тоже будет рассчитана.\nНе закрывайте это окно, пока работаете. Чтобы закончить, закройте его.\n";
    PRESS_ENTER: "Press Enter to close this window.", "Нажмите Enter, чтобы закрыть это окно.";
    NOT_WRITTEN: "{0} cannot be written", "Не удаётся записать {0}";
    MODEL_WRITTEN: "The model is in {0}.", "Модель записана в {0}.";
    MODEL_OVER_INPUT: "The model would replace the input {0}. Choose another name with -o.", "Модель заменила бы исходный файл {0}. Укажите другое имя через -o.";
    MODEL_TOO_LARGE: "The model cannot be written: it would have {0} variables, and the limit is {1}", "Модель не записана: переменных в ней было бы {0}, а предел — {1}";
}
