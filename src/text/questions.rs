//! The questions about a workbook, and their file.

texts! {
    WHAT_TAB: "What does this tab hold?", "Что на этой вкладке?";
    WHAT_COLUMN: "What does this column hold?", "Что в этом столбце?";
    WHAT_SETTING: "Which setting is this?", "Какой это параметр?";
    WHAT_VALUE: "What does this value mean?", "Что означает это значение?";
    WHAT_UNIT: "In which unit are the figures?", "В каких единицах числа?";
    WHAT_PERIOD: "What does each figure cover?", "За что дано каждое число?";
    WHICH_ROWS: "Which rows count?", "Какие строки учитывать?";
    WHICH_OF_SEVERAL: "An item stands here with several dates or revisions. Which counts?",
        "У позиции здесь несколько дат или редакций. Что учитывать?";
    WHICH_UNDATED: "When is an order without a date due?", "К какому сроку отнести заказ без даты?";
    WHAT_ORDER_IN_DATES: "Do these dates have the day or the month first?", "Что в этих датах стоит первым: день или месяц?";
    WHAT_DECIMAL_MARK: "Which sign marks the decimals?", "Какой знак отделяет дробную часть?";
    ARE_ANSWERS_RIGHT: "Are the answers on this tab right?", "Верны ли ответы по этой вкладке?";
    HOW_COMBINED: "How do these figures go with the others?", "Как сочетать эти числа с остальными?";

    STEP_CHOOSE: "1. In each row, click the yellow cell and choose an answer from its list. The likeliest comes first.",
        "1. В каждой строке щёлкните жёлтую ячейку и выберите ответ из списка. Самый вероятный стоит первым.";
    STEP_LEAVE: "2. Choose \"skip\" for what does not matter to the plan. While a question is open, the plan is a draft.",
        "2. Для того, что на план не влияет, выберите «пропустить». Пока есть открытый вопрос, план — черновик.";
    STEP_SAVE: "3. Save and close this file, leave it beside your workbook, and plan again. The answers are kept.",
        "3. Сохраните и закройте файл, оставьте его рядом с книгой и рассчитайте план снова. Ответы сохранятся.";
    QUESTION: "Question", "Вопрос";
    SAMPLES: "Some of its values", "Примеры значений";
    ASSUMED: "Until it is answered", "Пока нет ответа";
    CHOICES: "Choices", "Варианты";
    HOW_TO_ANSWER: "Choose from the list, and save. Where the tab gives no unit, choose one under Unit too. Leave empty \
        what you are not sure of.",
        "Выберите из списка и сохраните. Если на вкладке нет единицы, выберите и её. В чём не уверены, \
        оставьте пустым.";
    NOT_READ: "It is not read.", "Не читается.";
    AS_THEY_STAND: "The figures are read as they stand.", "Числа читаются как есть.";
    ANSWER_IT: "The questions file asks about it.", "Об этом есть вопрос в файле вопросов.";
    WRITTEN: "Open questions: {0}. Choose the answers in {1}, and save it.",
        "Вопросов без ответа: {0}. Выберите ответы в файле {1} и сохраните его.";
    UNWRITTEN: "Open questions: {0}. `cutplan check` writes them to a file with answers to choose from.",
        "Вопросов без ответа: {0}. Команда `cutplan check` запишет их в файл с вариантами ответов.";
    HOW_TO_GIVE_UNIT: "Choose a unit where the tab gives none. You may type one, such as 24 pcs.",
        "Выберите единицу, если на вкладке её нет. Можно ввести свою, например 24 шт.";
    CHANGED_MEANWHILE: "it was saved just now", "он только что был сохранён";
    NOT_KEPT: "its cells cannot all be read", "не все его ячейки читаются";
    EVERY_ROW: "Every row must name a part or a product.", "В каждой строке должна быть деталь или изделие.";
    WHAT_SIGN: "Why are figures below zero?", "Почему числа меньше нуля?";
}
