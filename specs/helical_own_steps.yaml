# yaml-language-server: $schema=mechgen.schema.json
# Розрахунок без жодного вбудованого методу: формули набрано так, як їх друкує підручник.
# Пояснення до кожного прийому — у docs/steps.md.
title: Косозуба передача редуктора
document:
  code: КП 021.01.00.000 ПЗ
  university: Назва закладу вищої освіти
  discipline: Деталі машин
  student: Прізвище І. Б.
  group: ПГ-00
  supervisor: Прізвище І. Б.
  city: Київ
  year: 2026
keywords: [косозуба передача, допустиме напруження, міжосьова відстань, контактна міцність, згин]
abbreviations:
  HB: твердість за Брінеллем
  ККД: коефіцієнт корисної дії
task: |
  Розрахувати закриту косозубу передачу одноступеневого редуктора, яка передає потужність
  [=gear.P_1] за частоти обертання шестерні [=gear.n_1] і має передатне число [=gear.u]. Визначити:

  а) допустимі напруження;
  б) розміри коліс і сили в зачепленні;
  в) контактні напруження та напруження згину.
abstract: |
  Розраховано косозубу передачу редуктора потужністю [=gear.P_1]. За контактною міцністю знайдено
  міжосьову відстань [=size.a_w], визначено розміри коліс і сили в зачепленні, перевірено зубці на згин.
introduction: |
  Косі зубці входять у зачеплення поступово, тому передача працює тихіше за прямозубу й несе більше
  навантаження. Мета роботи — визначити розміри такої передачі та перевірити міцність її зубців.
sources:
  handbook:
    authors: [Чернавский С. А., Боков К. Н., Чернин И. М.]
    title: Курсовое проектирование деталей машин
    city: Москва
    publisher: Машиностроение
    year: 1988
  distances: {designation: ГОСТ 2185-66, title: Передачи зубчатые цилиндрические. Основные параметры}
  modules:
    designation: ГОСТ 9563-60
    title: Основные нормы взаимозаменяемости. Колеса зубчатые. Модули
sections:
  - id: gear
    title: Розрахунок косозубої передачі
    text: |
      Передача нереверсивна, працює тривало за сталого навантаження; колеса розташовано симетрично
      відносно опор^[Коефіцієнти й таблиці цього прикладу навчальні. Для власного проєкту беріть їх
      із довідника, який рекомендує кафедра.]. Емпіричні формули беремо за посібником [@handbook].
      Індекс 1 стосується шестерні, індекс 2 — колеса.
    given:
      P_1: {value: "7,5 кВт", text: Потужність на валу шестерні}
      n_1: {value: 970 об/хв, text: Частота обертання шестерні}
      u: {value: 4, text: Передатне число}
      eta: {value: "0,97", text: ККД передачі з опорами, basis: для закритої пари на підшипниках кочення}
      material: {value: "сталь 45, поліпшення", text: Матеріал коліс}
      H_1: {value: 230 HB, text: Твердість зубців шестерні}
      H_2: {value: 200 HB, text: Твердість зубців колеса}
    steps:
      - {name: T_1, formula: 9550 * P_1 / n_1, unit: Н·м, empirical: так, text: Обертальний момент на шестерні}
      - {name: T_2, formula: T_1 * u * eta, text: Обертальний момент на колесі}
    sections:
      - id: limits
        title: Допустимі напруження
        given:
          K_HL: {value: 1, text: Коефіцієнт довговічності, basis: для тривалої роботи}
          S_H: {value: "1,1", symbol: "[S_H]", text: Коефіцієнт безпеки, basis: для поліпшеної сталі}
          S_F: {value: "1,75", symbol: "[S_F]", text: Коефіцієнт безпеки за згином, basis: для поковок}
        steps:
          - name: sigma_H1
            symbol: "[sigma_H1]"
            formula: (2 * H_1 + 70) * K_HL / S_H
            unit: МПа
            empirical: так
            text: Допустиме контактне напруження шестерні
          - name: sigma_H2
            symbol: "[sigma_H2]"
            formula: (2 * H_2 + 70) * K_HL / S_H
            unit: МПа
            empirical: так
            text: Допустиме контактне напруження колеса
          - name: sigma_H
            symbol: "[sigma_H]"
            formula: min(0.45 * (sigma_H1 + sigma_H2), 1.23 * sigma_H2)
            text: Розрахункове допустиме контактне напруження косозубої пари
          - text: Границя витривалості поліпшеної сталі за згином становить $sigma_Flim = 1,8 * H$.
          - name: sigma_F1
            symbol: "[sigma_F1]"
            formula: 1.8 * H_1 / S_F
            unit: МПа
            empirical: так
            text: Допустиме напруження згину шестерні
          - name: sigma_F2
            symbol: "[sigma_F2]"
            formula: 1.8 * H_2 / S_F
            unit: МПа
            empirical: так
            text: Допустиме напруження згину колеса
      - id: size
        title: Міжосьова відстань і розміри коліс
        given:
          psi_ba: {value: "0,4", text: Коефіцієнт ширини вінця, basis: для косозубих коліс}
          K_Hbeta: {value: "1,1", text: Коефіцієнт нерівномірності навантаження по ширині вінця, basis: для симетричних опор}
          beta: {value: 10°, symbol: "beta_0", text: Попередній кут нахилу зубців, basis: щоб осьова сила була невелика}
        steps:
          - name: a_w
            round_up: 430 * (u + 1) * (T_2 * K_Hbeta / (limits.sigma_H^2 * u^2 * psi_ba))^(1/3)
            empirical: {T_2: Н·м, limits.sigma_H: МПа}
            unit: мм
            series: [100 мм, 112 мм, 125 мм, 140 мм, 160 мм, 180 мм, 200 мм, 224 мм, 250 мм]
            text: Міжосьова відстань
            basis: зі стандартного ряду [@distances]
            main: так
          - name: m_n
            round_nearest: 0.015 * a_w
            series: [1 мм, 1.25 мм, 1.5 мм, 2 мм, 2.5 мм, 3 мм, 4 мм, 5 мм]
            text: Нормальний модуль
            basis: з першого ряду [@modules]
            main: так
          - {name: z_1, formula: floor(2 * a_w * cos(beta) / ((u + 1) * m_n)), text: Кількість зубців шестерні, main: так}
          - {name: z_2, formula: round(z_1 * u), text: Кількість зубців колеса, main: так}
          - name: beta
            refine: так
            formula: arccos((z_1 + z_2) * m_n / (2 * a_w))
            unit: °′″
            text: Кут нахилу зубців
            basis: за прийнятих $z_1$ і $z_2$
            main: так
          - text: За кута, меншого за 8°, переваги косих зубців зникають, а за більшого за 20° завелика осьова сила.
          - {name: helix, check: 8° <= beta <= 20°, text: Умова допустимого нахилу зубців}
          - {name: d_1, formula: m_n * z_1 / cos(beta), digits: 5, text: Ділильний діаметр шестерні}
          - {name: d_2, formula: m_n * z_2 / cos(beta), digits: 6, text: Ділильний діаметр колеса}
          - {name: b_2, round_nearest: psi_ba * a_w, series: Ra40, text: Ширина вінця колеса}
          - {name: b_1, formula: b_2 + 5 мм, text: Ширина вінця шестерні}
          - text: >
              Діаметри вершин $d_a = d + 2 * m_n$ і западин $d_f = d - 2,5 * m_n$ зведено в таблиці
              [@tab:sizes]. Півсума ділильних діаметрів, [=(d_1 + d_2) / 2], дорівнює міжосьовій відстані.
          - table:
              id: sizes
              caption: Розміри коліс
              head: [Колесо, $z$, Діаметр: [ділильний, вершин, западин], Ширина вінця]
              rows:
                - [Шестерня, = z_1, = d_1, = d_1 + 2 * m_n, = d_1 - 2.5 * m_n, = b_1]
                - [Колесо, = z_2, = d_2, = d_2 + 2 * m_n, = d_2 - 2.5 * m_n, = b_2]
      - id: forces
        title: Швидкість і сили в зачепленні
        given:
          alpha: {value: 20°, text: Кут зачеплення в нормальному перерізі, basis: для стандартного контуру}
        steps:
          - {name: v, formula: pi * size.d_1 * n_1 / 60000, unit: м/с, empirical: так, text: Колова швидкість}
          - {name: F_t, formula: 2000 * T_1 / size.d_1, unit: Н, empirical: так, text: Колова сила}
          - {name: F_r, formula: F_t * tg(alpha) / cos(size.beta), text: Радіальна сила}
          - {name: F_a, formula: F_t * tg(size.beta), text: Осьова сила}
      - id: contact
        title: Перевірка контактної міцності
        given:
          speeds: {value: [0 м/с, 1 м/с, 5 м/с, 10 м/с], symbol: v}
          shares: {value: [1.06, 1.09, 1.13], symbol: K_Halpha, text: Коефіцієнт}
        steps:
          - name: K_Halpha
            formula: band(forces.v, speeds, shares)
            text: Коефіцієнт розподілу навантаження між зубцями
          - name: K_Hv
            formula: if(forces.v <= 5 м/с, 1, 1.05)
            text: Коефіцієнт динамічного навантаження
          - {name: K_H, formula: size.K_Hbeta * K_Halpha * K_Hv, text: Коефіцієнт навантаження}
          - name: sigma_H
            formula: 270 / size.a_w * sqrt(T_2 * K_H * (u + 1)^3 / (size.b_2 * u^2))
            empirical: {T_2: Н·мм}
            unit: МПа
            text: Контактне напруження
            main: так
          - {name: strength, check: sigma_H <= limits.sigma_H, text: Умова контактної міцності}
          - text: >
              На рисунку [@fig:width] показано, як напруження за формулою [@eq:sigma_H] залежить від
              ширини вінця.
          - plot:
              id: width
              caption: Контактне напруження залежно від ширини вінця
              x: size.b_2
              y: [sigma_H, limits.sigma_H]
              between: [40 мм, 90 мм]
      - id: bending
        title: Перевірка міцності на згин
        given:
          K_Fbeta: {value: "1,1", text: Коефіцієнт нерівномірності навантаження за згином, basis: для симетричних опор}
          K_Fv: {value: "1,3", text: Коефіцієнт динамічного навантаження за згином, basis: для 8-го ступеня точності}
          K_Falpha: {value: "0,92", text: Коефіцієнт розподілу навантаження між зубцями, basis: для 8-го ступеня точності}
          teeth: {value: [17, 20, 25, 30, 40, 50, 60, 80, 100, 150], symbol: z_v}
          forms:
            value: [4.26, 4.08, 3.9, 3.8, 3.7, 3.65, 3.62, 3.61, 3.6, 3.6]
            symbol: Y_F
            text: Коефіцієнт форми зуба
        steps:
          - {name: z_v1, formula: size.z_1 / cos(size.beta)^3, text: Еквівалентна кількість зубців шестерні}
          - {name: z_v2, formula: size.z_2 / cos(size.beta)^3, text: Еквівалентна кількість зубців колеса}
          - {name: Y_F1, symbol: Y_Fш, formula: "interp(z_v1, teeth, forms)", text: Коефіцієнт форми зуба шестерні}
          - {name: Y_F2, symbol: Y_Fк, formula: "interp(z_v2, teeth, forms)", text: Коефіцієнт форми зуба колеса}
          - {name: Y_beta, formula: 1 - size.beta / 140, empirical: {size.beta: °}, text: Коефіцієнт нахилу зубців}
          - name: sigma_F2
            formula: forces.F_t * K_Fbeta * K_Fv * K_Falpha * Y_F2 * Y_beta / (size.b_2 * size.m_n)
            unit: МПа
            text: Напруження згину зубців колеса
            main: так
          - name: sigma_F1
            formula: sigma_F2 * Y_F1 / Y_F2
            text: Напруження згину зубців шестерні
            main: так
          - {name: pinion, check: sigma_F1 <= limits.sigma_F1, text: Умова міцності зубців шестерні}
          - {name: wheel, check: sigma_F2 <= limits.sigma_F2, text: Умова міцності зубців колеса}
