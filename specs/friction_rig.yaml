# yaml-language-server: $schema=mechgen.schema.json
# Записка, складена із загальних методів і власних кроків. Головні дані зібрано в розділі task;
# решта розділів посилається на них, тому зміна проходить крізь усю записку:
#   mechgen report friction_rig.yaml --set "task.disc_mass=3 кг"
title: Установка для вимірювання моменту тертя в підшипниках кочення
document:
  task_form: так
  work: дипломного проєкту
  code: ДП 010.00.00.000 ПЗ
  university: Назва закладу вищої освіти
  organisation: Назва ЗВО
  department: Назва кафедри
  student: Прізвище І. Б.
  supervisor: Прізвище І. Б.
  group: ПГ-00
  city: Місто
  year: 2026

keywords: підшипник кочення, момент тертя, метод вибігу, кроковий двигун, оптопара, невизначеність

sources:
  torque:
    authors: Фролов Л. Б.
    title: Измерение крутящего момента
    city: Москва
    publisher: Машиностроение
    year: 1967
  mechanics:
    authors: Воронков И. М.
    title: Курс теоретической механики
    city: Москва
    year: 1963
    pages: 592

unverified:
  - паспортні дані двигунів, датчика кута, оптопари, електромагніта, транзистора й діода
  - сили, моменти й ККД, прийняті для приводів
  - маса й момент інерції тримача
  - границя міцності дроту й коефіцієнт довговічності пружин клапана

task: |
  Спроєктувати установку, яка методом вибігу вимірює момент тертя приладового підшипника кочення.

  Інерційна маса — сталеві диски (кількість — [=task.discs]) діаметром [=task.disc_diameter] і масою
  [=task.disc_mass] кожний. Найбільша частота обертання ротора — [=task.speed]. Похибка вимірювання
  не повинна перевищувати [=task.accuracy].

  У записці треба:

  - описати будову й роботу установки;
  - знайти момент інерції ротора та момент тертя за частковим і повним вибігом;
  - оцінити похибку й невизначеність результату;
  - розрахувати приводи, датчик кута, пружину й рух тримача;
  - розрахувати електричні кола та запобіжний клапан.

  Графічний матеріал: схема установки, структурна схема електронного блока, схеми оптопари й ключа
  електромагніта.

abstract: |
  Об’єкт розроблення — установка для вимірювання моменту тертя в приладових підшипниках кочення.
  Мета роботи — вибрати її параметри й оцінити точність.

  Момент інерції ротора становить [=rotor.inertia]. Обробку відліків показано на ілюстративних
  даних: повний вибіг дає момент тертя [=estimate.statement]. Розраховано два крокові приводи,
  черв’ячну передачу, зворотну пружину, рух тримача, кола оптопари й електромагніта та запобіжний
  клапан.

introduction: |
  Від тертя в опорах залежить чутливість гіроскопа чи вимірювального перетворювача. Навіть у
  підшипників однієї партії воно різне, бо залежить від чистоти доріжок, мастила й сепаратора. Тому
  для точних приладів підшипники відбирають за виміряним моментом тертя.

  Момент вимірюють або за деформацією пружного елемента, або за сповільненням маховика [@torque].
  Перший спосіб дає миттєве значення, але потребує дуже м’якої й каліброваної пружини. Другий,
  метод вибігу, дає середнє значення, зате зводить задачу до вимірювання маси, розмірів, кута й
  часу, а їх легко виміряти точно. Його й покладено в основу установки.

  Усі відліки вибігу в цій записці ілюстративні: вони показують порядок обробки й не є
  результатами випробувань справжнього підшипника.

  Підстава для розроблення — завдання на виконання цієї роботи.

conclusions: |
  Розраховано установку, що вимірює момент тертя підшипника методом вибігу. Її ротор масою
  [=rotor.mass] має момент інерції [=rotor.inertia].

  За ілюстративними відліками частковий вибіг дає момент тертя [=partial.friction_torque], повний —
  [=full.friction_torque], а обробка всієї кривої — [=fitted.friction_torque]. Похибка методу повного
  вибігу становить [=round(errors.error, 2)] за допустимої [=task.accuracy]; результат із розширеною
  невизначеністю — [=estimate.statement].

  Двигун [=spin.motor] розганяє ротор до [=task.speed] за [=round(loading.start_time, 1)], після чого
  пружина жорсткістю [=spring.rate] відводить навантажувальний пристрій. Двигун [=turn.motor]
  повертає стакан через черв’ячну передачу з передатним числом [=worm.ratio] і ККД [=worm.efficiency];
  кут стакана відлічують із дискретністю [=sensor.resolution].

  Щоб подати ротор на вимірювальну позицію за [=motion.duration], привод підйому має розвивати силу
  [=ceil(motion.lift_max_force)], а привод повороту — момент [=round(motion.max_torque, 3)]. Струм світлодіода
  оптопари задає резистор опором [=led.resistance]. Щоб запобіжний клапан не пропускав тиску понад
  [=valve.outlet_pressure], його пружину налаштовують на силу [=valve.setting_force].

sections:
  - id: rig
    title: Будова та принцип дії установки
    sections:
      - id: mechanics
        title: Механічна частина
        text: |
          Будову установки показано на рисунку [@fig:scheme]. Досліджуваний підшипник 3 ставлять у
          стакан 4, а в його внутрішнє кільце — стрижень ротора. Ротор складається з пакета дисків 1 і
          маховика 2 з прорізами; його вага навантажує підшипник уздовж осі.

          Електромагніт 11 підводить до ротора навантажувальний пристрій 9, і кроковий двигун М1
          через фрикційний диск розкручує ротор. Коли струм вимикають, пружина 10 відводить пристрій, і далі ротора
          торкається лише підшипник. Прорізи маховика переривають промінь оптопари 8, тож кут
          вимірюють без контакту.

          Між дослідами двигун М2 через черв’як 6 і колесо 5 повертає стакан, щоб повторити вибіг за
          іншого положення зовнішнього кільця. Кут стакана показує датчик 7. Трикоординатний
          тримач, якого на схемі не показано, подає ротор на вимірювальну позицію.
        figures:
          - id: scheme
            file: data/friction_rig_scheme.svg
            caption: Будова установки
            legend: >-
              1 — диски; 2 — маховик; 3 — підшипник; 4 — стакан; 5 — черв’ячне колесо; 6 — черв’як;
              7 — датчик кута; 8 — оптопара; 9 — навантажувальний пристрій; 10 — пружина;
              11 — електромагніт
      - id: control
        title: Електронний блок
        text: |
          Установкою керує мікроконтролер (рисунок [@fig:blocks]). Він повертає стакан, розкручує й
          відпускає ротор, а потім запам’ятовує моменти, коли повз оптопару проходять прорізи.
          Коли імпульси припиняються, відліки надходять у комп’ютер, який обчислює момент тертя.

          Ротор зупиняється між двома прорізами, тобто вже після останнього імпульсу. Тому час
          зупинки знаходять, продовжуючи до нуля пряму спаду швидкості за кількома останніми
          відліками.
        figures:
          - id: blocks
            file: data/friction_rig_blocks.svg
            caption: Структурна схема електронного блока
      - id: task
        title: Вихідні дані
        given:
          disc_mass: {value: 2.5 кг, symbol: m_д, text: Маса диска}
          disc_diameter: {value: 174 мм, symbol: D_д, text: Діаметр диска}
          discs: {value: 3, symbol: n_д, text: Кількість дисків}
          density: {value: 7800 кг/м³, symbol: rho, text: Густина сталі}
          slots: {value: 60, symbol: z, text: Кількість прорізів маховика}
          speed: {value: 20 об/хв, symbol: n, text: Найбільша частота обертання ротора}
          accuracy: {value: 1 %, symbol: "[delta]", text: Допустима похибка вимірювання}
          scale_error: {value: 1 г, symbol: Delta_m, text: Похибка ваг}
          caliper_error: {value: 0.1 мм, symbol: Delta_D, text: Похибка штангенциркуля}
          stop_error: {value: 1 с, symbol: Delta_T, text: Похибка визначення часу зупинки}

  - id: friction
    title: Визначення моменту тертя
    sections:
      - id: rotor
        method: rotor_inertia
        given:
          density: = task.density
          parts:                        # знизу вгору; position вмикає ескіз
            - {name: Обід, diameter: 127 мм, bore: 123 мм, length: 47 мм, position: 0 мм}
            - {name: Дно, diameter: 127 мм, length: 3 мм}
            - {name: Маточина, diameter: 15 мм, length: 3 мм}
            - name: Диск
              diameter: = task.disc_diameter
              mass: = task.disc_mass
              density: = task.density
              count: = task.discs
            - {name: Шайба, diameter: 15 мм, length: 2 мм, count: 2}
            - {name: Гайка, diameter: 20 мм, length: 5 мм}
            - {name: Стрижень, diameter: 8 мм, length: 8 мм, position: 39 мм}
        text: |
          Стрижень заповнює отвори деталей, тому вважаємо їх суцільними й окремо враховуємо лише
          його вільний кінець; неглибокими прорізами обода нехтуємо. У формулах моменту інерції
          циліндра [@mechanics] радіуси замінено діаметрами.
      - id: partial
        title: Метод часткового вибігу
        method: rundown
        text: |
          За цим методом кутову швидкість вимірюють двічі й зупинки не чекають. Відліки тут і далі
          ілюстративні. Ротор для них розкручують лише до малої швидкості: так дослід коротший,
          а опором повітря можна знехтувати.
        given:
          inertia: = rotor.inertia
          start_speed: 0,21 рад/с
          end_speed: 0,19 рад/с
          duration: 60 с
      - id: full
        title: Метод повного вибігу
        method: rundown
        text: |
          Швидкість можна й не вимірювати: досить полічити оберти та час до зупинки. За рівномірного
          сповільнення середня швидкість удвічі менша за початкову, звідки й випливає формула.
        given:
          inertia: = rotor.inertia
          turns: 14
          duration: 740 с
          theory: ні                    # рівняння вже наведено вище
      - id: fitted
        title: Обробка всієї кривої вибігу
        method: rundown
        text: |
          Кілька рівномірно розташованих прорізів правлять за мітки, і мікроконтролер записує час
          проходження кожної. Це дає змогу використати весь вибіг і перевірити, чи справді момент
          сталий. Наведені відліки ілюстративні: їх обчислено для рівномірного сповільнення
          з додаванням випадкової похибки.
        given:
          inertia: = rotor.inertia
          times: data/rundown_times.csv
          marks: {value: 6, symbol: z_м}
          theory: ні
      - id: compared
        title: Зіставлення методів
        text: |
          Частковий вибіг найшвидший, але його результат залежить від малої різниці двох швидкостей.
          Тому основним вважаємо повний вибіг.
        given:
          M_ч: {value: = partial.friction_torque, text: Момент за частковим вибігом}
          M_п: {value: = full.friction_torque, text: Момент за повним вибігом}
          M_к: {value: = fitted.friction_torque, text: Момент за кривою вибігу}
          limit: {value: 5 %, symbol: "[delta_р]", text: Допустима розбіжність результатів}
        steps:
          - name: spread
            symbol: delta_ч
            formula: abs(M_ч - M_п) / M_п
            unit: "%"
            text: Відхилення результату часткового вибігу
          - name: fit_spread
            symbol: delta_к
            formula: abs(M_к - M_п) / M_п
            unit: "%"
            text: Відхилення результату, знайденого за кривою
          - {name: agreement, check: "max(spread, fit_spread) <= limit", text: Умова узгодженості методів}

  - id: precision
    title: Точність вимірювання
    text: |
      Результати різних вибігів розходяться ще й через розкид самого тертя. Тут оцінюємо лише похибку,
      яку вносить установка.
    sections:
      - id: slots
        title: Дискретність відліку кута ротора
        text: Датчиком кута ротора є маховик із прорізами та оптопара.
        method: encoder
        given:
          pulses: = task.slots
          angle: = full.turns * 360°
          speed: = task.speed
          max_frequency: 1 кГц          # із запасом на повільні фронти насиченого фототранзистора
      - id: errors
        method: error_budget
        text: |
          Момент інерції створюють переважно диски, тому момент тертя майже пропорційний їхній масі,
          квадрату діаметра й куту повороту та обернено пропорційний квадрату часу. Коефіцієнт впливу
          відносної похибки дорівнює показнику степеня.
        given:
          errors:
            - {name: Маса диска, limit: = task.scale_error, nominal: = task.disc_mass}
            - name: Діаметр диска
              limit: = task.caliper_error
              nominal: = task.disc_diameter
              factor: 2
            - {name: Кут повороту, limit: = slots.relative_error}
            - {name: Час вибігу, limit: = task.stop_error, nominal: = full.duration, factor: 2}
          measured: = full.friction_torque
          allowable: = task.accuracy
      - id: estimate
        title: Невизначеність моменту тертя
        method: uncertainty
        text: |
          Попередній розрахунок не враховує маховика. Його обід тонкий, тож мала похибка діаметра
          помітно змінює його масу. Повну оцінку дає поширення допусків крізь усі формули.
        given:
          result: = full.friction_torque
          tolerances:
            - {input: task.disc_mass, tolerance: = task.scale_error}
            - {input: task.disc_diameter, tolerance: = task.caliper_error}
            - input: rotor.parts.1.diameter       # перша деталь у списку parts
              tolerance: = task.caliper_error
              name: Зовнішній діаметр обода
            - input: rotor.parts.1.bore
              tolerance: = task.caliper_error
              name: Внутрішній діаметр обода
            - {input: task.density, tolerance: 1 %}
            - {input: full.turns, tolerance: = 1 / task.slots, name: Кількість обертів}
            - {input: full.duration, tolerance: = task.stop_error, name: Час вибігу}
          allowable: = task.accuracy

  - id: drives
    title: Розрахунок приводів
    text: |
      Навантаження приводів малі, тому сили, плечі, передатні відношення й розміри пружини
      призначаємо з компонування установки та перевіряємо розрахунком. ККД беремо орієнтовно.
    sections:
      - id: loading
        title: Навантажувальний пристрій
        text: |
          Двигун одразу виходить на робочу частоту обертання, а фрикційний диск проковзує, доки ротор
          його не наздожене. Тому момент на роторі під час розгону сталий.
        given:
          F: {value: 0.75 Н, text: "Колова сила, яку пристрій прикладає до ротора"}
          l: {value: 8.7 мм, text: Плече цієї сили}
          eta: {value: 0.98, text: ККД пристрою}
        steps:
          - {name: torque, symbol: M_кр, formula: F * l, unit: Н·мм, text: Крутний момент на роторі}
          - name: power
            symbol: P
            formula: 2 * pi * task.speed * torque / eta
            unit: мВт
            text: Потужність пристрою
          - name: start_time
            symbol: t_р
            formula: 2 * pi * task.speed * rotor.inertia / (torque - full.friction_torque)
            unit: с
            text: Час розгону ротора
      - id: gearing
        title: Передача навантажувального пристрою
        method: drive_chain
        given:
          stages: [{kind: spur, ratio: 5, efficiency: = loading.eta}]
          output_torque: = loading.torque
        steps:
          - name: motor_speed
            symbol: n_дв
            formula: ratio * task.speed
            unit: об/хв
            text: Частота обертання двигуна
      - id: spin
        title: Двигун навантажувального пристрою
        method: stepper_drive
        given:
          motor: {name: ШДА-2фКА, step_angle: 22.5°, rated_torque: 5.88 Н·мм, pull_in_rate: 125 Гц}
          motor_speed: {value: = gearing.motor_speed, text: Кутова швидкість вала двигуна}
          ratio: = gearing.ratio
          load_torque: = gearing.input_torque
          eta_дв: {value: 0.8, text: ККД двигуна}
        steps:
          - name: top_speed
            symbol: n_max
            formula: pull_in_rate * step_angle / 360°
            unit: об/хв
            text: Частота обертання за частоти приймальності
          - name: top_power
            symbol: P_дв
            formula: 2 * pi * top_speed * rated_torque / eta_дв
            unit: Вт
            text: Найбільша потужність, яку споживає двигун
      - title: Зворотна пружина й черв’ячна передача
        text: |
          Пружина відводить навантажувальний пристрій від ротора, коли електромагніт вимкнено. Її
          розраховано в додатку [@app:springs]: вона має жорсткість [=spring.rate] і на ході
          [=spring.stroke] розвиває силу від [=spring.preload] до [=spring.force].

          Черв’ячну передачу стакана з модулем [=worm.module] і передатним числом [=worm.ratio]
          розраховано в додатку [@app:worm]. За моменту на колесі [=worm.wheel_torque] до черв’яка
          треба прикласти [=worm.worm_torque].
      - id: turn
        title: Двигун повороту стакана
        text: Цей двигун працює на високій частоті імпульсів, тому мікроконтролер нарощує її поступово.
        method: stepper_drive
        given:
          motor: FL28STH51-0674A
          ramp: так
          motor_speed: {value: = worm.worm_speed, text: Кутова швидкість вала двигуна}
          ratio: = worm.ratio
          load_torque: = worm.worm_torque
      - id: sensor
        title: Датчик кута повороту стакана
        method: encoder
        text: |
          На вал стакана ставимо інкрементний датчик E30S4. На ротор його ставити не можна: пусковий
          момент датчика, 0,2 Н·мм, додавався б до вимірюваного моменту [==full.friction_torque].
        given:
          pulses: 3000
          speed: = worm.wheel_speed
          max_frequency: 10 кГц         # прийнято для лічильника; паспортну частоту треба уточнити
          allowable_error: 0,5°

  - id: holder
    title: Переміщення тримача з ротором
    sections:
      - id: carried
        title: Рухомі маси
        text: |
          Тримач піднімає ротор, повертається навколо вертикальної осі й пересувається напрямною.
          Противага зводить центр мас на вісь повороту. Масу, розміри й ходи тримача взято для
          прикладу.
        given:
          m_т: {value: 10 кг, text: Маса тримача з противагою}
          J_т: {value: 0.15 кг·м², text: Момент інерції тримача}
          r: {value: 120 мм, text: Відстань від осі повороту до осі ротора}
        steps:
          - {name: mass, symbol: m_Sigma, formula: m_т + rotor.mass, unit: кг, text: Рухома маса}
          - name: inertia
            symbol: J_Sigma
            formula: J_т + rotor.inertia + rotor.mass * r^2
            unit: кг·м²
            text: Момент інерції відносно осі повороту
      - title: Рушійні сили
        text: |
          Щоб ротор рушав і зупинявся плавно, усі три координати змінюємо за косинусоїдним законом;
          рух розраховано в додатку [@app:motion]. За тривалості [=motion.duration] привод підйому має
          розвивати силу [=motion.lift_max_force], а привод повороту — момент [=motion.max_torque].

  - id: circuits
    title: Електричні кола
    sections:
      - id: led
        title: Оптопара
        method: led_resistor
        text: |
          Прорізи лічить щілинна оптопара ITR8010. Струм її світлодіода задає резистор R1, резистор
          R2 захищає вхід мікроконтролера, а R3 є навантаженням фототранзистора.
        given:
          supply: 5 В
          forward_voltage: 1,6 В
          current: 20 мА
          port_current: 20 мА
          photocurrent: 0,5 мА
          saturation_voltage: 0,4 В
      - id: magnet
        title: Електромагніт і його ключ
        text: |
          Польовий транзистор VT2 типу IRLML6246 (рисунок [@fig:switch]) подає струм на електромагніт Y1
          типу OM-1037B-12; резистор R4 обмежує струм заряджання затвора. Діод VD2 типу 1N5400 захищає
          транзистор від ЕРС самоіндукції під час вимкнення.
        given:
          U: {value: 12 В, text: Напруга живлення електромагніта}
          P: {value: 4 Вт, symbol: P_ем, text: Потужність електромагніта}
          F_ем: {value: 25 Н, text: Найменша сила електромагніта}
          h_ем: {value: 16 мм, text: Хід якоря}
          I_VT: {value: 3.3 А, text: Допустимий струм транзистора}
          I_VD: {value: 3 А, text: Допустимий струм діода}
          U_VT: {value: 20 В, text: Допустима напруга транзистора}
          delta_F: {value: 5 %, text: Допуск на силу пружини}
        steps:
          - figure: {id: switch, file: data/friction_rig_switch.svg, caption: Схема ключа електромагніта}
          - name: F_max
            formula: spring.force * (1 + delta_F)
            unit: Н
            text: Найбільша сила зворотної пружини
          - {name: pull, check: F_max <= F_ем, text: Умова спрацювання електромагніта}
          - {name: travel, check: spring.stroke <= h_ем, text: Умова достатності ходу якоря}
          - {name: I, formula: P / U, unit: А, text: Струм обмотки}
          - {name: current, check: "I <= min(I_VT, I_VD)", text: Умова обмеження струму ключа}
          - {name: voltage, check: U <= U_VT, text: Умова обмеження напруги на ключі}

  - id: safety
    title: Захист пневматичної лінії
    text: |
      Захват тримача працює від стисненого повітря. Щоб тиск у ньому не перевищив
      [=valve.outlet_pressure], на вході ставимо мембранний запобіжний клапан: коли тиск за ним
      зростає, мембрана стискає пружину, і клапан перекриває лінію. Перед обслуговуванням установку
      знеструмлюють і від’єднують від магістралі, а її корпус має бути заземлений.

      Клапан розраховано в додатку [@app:valve]; його пружину налаштовують на силу [=valve.setting_force].

appendices:
  - id: springs
    title: Розрахунок пружин
    sections:
      - id: spring
        title: Зворотна пружина
        method: compression_spring
        text: Пружина відводить навантажувальний пристрій від ротора, коли електромагніт вимкнено.
        given:
          preload: 5 Н
          force: 15 Н
          stroke: 6 мм
          wire_diameter: 0,8 мм
          mean_diameter: 6,7 мм
          end_coils: 1
          shear_modulus: 78500 МПа
          guided: так
        steps:
          - name: mass
            symbol: m_пр
            formula: task.density * pi * wire_diameter^2 * wire_length / 4
            unit: г
            text: Маса пружини

      - id: valve_spring
        title: Пружина запобіжного клапана
        method: compression_spring
        given:
          wire_diameter: 1 мм
          mean_diameter: 10 мм
          active_coils: 4
          deflection: 5 мм
          shear_modulus: 80000 МПа
          sigma_в: {value: 1600 МПа, text: Границя міцності дроту}
          K_L: {value: 0.83, text: Коефіцієнт довговічності для 10⁵ циклів}
          allowable_stress: = 0.5 * sigma_в * K_L
          yield_stress: = 0.56 * sigma_в
          brief: так

  - id: worm
    title: Черв’ячна передача стакана
    method: worm_gear
    text: |
      Передача навантажена слабко, тому її модуль і коефіцієнт діаметра черв’яка призначаємо
      з конструктивних міркувань, а міцність перевіряємо за заданим моментом на колесі.
    given:
      wheel_torque: 1,172 Н·м
      worm_speed: 468 об/хв
      z1: 1
      z2: 38
      module: 2 мм
      diameter_factor: 8
      worm_length: 35 мм

  - id: valve
    title: Запобіжний клапан
    text: Силу пружини клапана й допустимі напруження дроту знайдено в підрозділі [@sec:valve_spring].
    method: membrane_valve
    given:
      purpose: safety
      inlet_pressure: 0,55 МПа
      outlet_pressure: 0,5 МПа
      seat_diameter: 15 мм
      membrane_diameter: 50 мм
      valve_spring_force: = valve_spring.force
      spring_diameter: 30 мм
      active_coils: 5
      stroke: 15 мм
      allowable_stress: = valve_spring.allowable_stress
      yield_stress: = valve_spring.yield_stress
      brief: так

  - id: motion
    method: motion_law
    given:
      law: cosine                   # або cycloidal, polynomial, parabolic
      duration: 5 с
      stroke: 100 мм
      lift: 60 мм
      angle: 90°
      radius: = carried.r
      mass: {value: = carried.mass, symbol: m_Sigma}
      inertia: {value: = carried.inertia, symbol: J_Sigma}
