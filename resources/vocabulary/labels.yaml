# Other words for the plain layouts' headings and labels, separated by |. Model-labelled.
# Case, diacritics and punctuation do not matter.

totals: >-
  total | totals | tot | sum | subtotal | всего | итого | ընդամենը | სულ | ჯამი | celkem

headings:
  year: years | yr | an | anul | ani | год | годы | տարի | տարիներ | წელი | წლები
  period: time | time period | date | perioada | data | период | дата | պարբերություն | პერიოდი
  quarter: quarters | trimestru | trimestrul | trimestre | квартал | кварталы | եռամսյակ | კვარტალი
  month: months | luna | luni | месяц | месяцы | ամիս | ամիսներ | თვე
  value: >-
    values | obs_value | amount | percent_of_gdp | valoare | valoarea | значение | стоимость | արժեք |
    მნიშვნელობა | ღირებულება
  unit: >-
    units | unit of measure | unit of measurement | measurement unit | unitate | unitatea de măsură |
    unitate de măsură | unități de măsură | U.M. | UM | единица | единица измерения | единицы измерения |
    ед. изм. | ед. измерения | միավոր | չափի միավոր | չափման միավոր | ერთეული | საზომი ერთეული
  source: sursa | источник | աղբյուր | წყარო
  sector: >-
    sectors | section | activity | activities | economic activity | economic activities | industry |
    branch | nace | nace_r2 | nace rev 2 | secțiune | activitate | activități economice | ramura |
    сектор | секция | отрасль | вид деятельности | виды экономической деятельности | ոլորտ | ճյուղ |
    სექტორი | დარგი
  measure: &indicator indicator | indicators | indicatori | variable | na_item | показатель | показатели | ցուցանիշ | მაჩვენებელი
  series: *indicator
  flow: trade flow | flux | поток | направление | հոսք | ნაკადი
  classification: clasificare | clasificator | классификация | դասակարգում | კლასიფიკაცია
  code: commodity code | product code | hs | hs code | sitc | cod | codul | код | կոդ | կոդը | კოდი
  partner: partners | partner country | partener | țara parteneră | партнер | страна-партнер | գործընկեր | პარტნიორი
  region: regions | regiune | regiunea | регион | область | մարզ | რეგიონი
  service: services | serviciu | servicii | услуга | услуги
  precision: ""
  row: rows | prod_na
  column: columns | col | induse

measure:
  output: &output >-
    gross output | output at basic prices | P1 | producție | producția | volumul producției | выпуск |
    валовой выпуск | թողարկում | გამოშვება
  intermediate_consumption: >-
    P2 | consum intermediar | consumul intermediar | промежуточное потребление | միջանկյալ սպառում |
    შუალედური მოხმარება
  value_added: >-
    gross value added | value added, gross | GVA | B1G | valoarea adăugată | valoarea adăugată brută |
    VAB | добавленная стоимость | валовая добавленная стоимость | ВДС | ավելացված արժեք |
    համախառն ավելացված արժեք | დამატებული ღირებულება | მთლიანი დამატებული ღირებულება
  wages: >-
    compensation of employees | D1 | remunerarea salariaților | remunerarea muncii | salarii |
    оплата труда | աշխատանքի վարձատրություն | შრომის ანაზღაურება
  employment: >-
    employed | persons employed | EMP | ocupare | populația ocupată | занятость | занятые |
    զբաղվածություն | զբաղվածներ | დასაქმება | დასაქმებული
  investment: >-
    gross fixed capital formation | GFCF | P51G | investiții | инвестиции | ներդրումներ | ინვესტიციები
  price_index: indicele prețurilor | индекс цен
  output_previous_prices: ""

series:
  gdp: >-
    gross domestic product | domestic product (gross, market prices) | GDP at market prices | B1GQ |
    PIB | produsul intern brut | ВВП | валовой внутренний продукт | ՀՆԱ | համախառն ներքին արդյունք |
    მშპ | მთლიანი შიდა პროდუქტი
  households: >-
    household | household consumption | household final consumption expenditure | P31_S14 |
    gospodării | consumul final al gospodăriilor | consumul final al gospodăriilor populației |
    домашние хозяйства | расходы на конечное потребление домашних хозяйств | տնային տնտեսություններ |
    შინამეურნეობები
  npish: P31_S15 | IFSLSGP | НКООДХ | НКОДХ
  government: >-
    government consumption | general government final consumption expenditure | P3_S13 |
    administrația publică | consumul final al administrației publice | государственное управление |
    расходы на конечное потребление государственного управления
  capital_formation: >-
    gross capital formation | P5G | formarea brută de capital | валовое накопление |
    համախառն կուտակում | მთლიანი კაპიტალის ფორმირება
  exports: >-
    export | exports of goods and services | P6 | exporturi | exportul de bunuri și servicii |
    экспорт | экспорт товаров и услуг | արտահանում | ექსპორტი
  imports: >-
    import | imports of goods and services | P7 | importuri | importul de bunuri și servicii |
    импорт | импорт товаров и услуг | ներմուծում | იმპორტი
  final_demand: ""
  net_taxes: >-
    net taxes on products | taxes less subsidies on products | taxes on products (less subsidies) |
    D21X31 | impozite nete pe produse | чистые налоги на продукты
  revenue: revenues | government revenue | venituri | доходы | доходы бюджета | եկամուտներ | შემოსავლები
  reer: real effective exchange rate
  rer: ""
  deflator: GDP deflator | deflatorul PIB | дефлятор | дефлятор ВВП
  real_gdp: PIB real | реальный ВВП
  real_growth: real GDP growth
  foreign_demand: ""
  foreign_growth: ""

sector:
  TOTAL: >-
    all activities | total economy | total - all NACE activities | value added (gross, at basic prices) |
    gross value added | gross value added, total | GDP at basic prices | valoarea adăugată brută |
    valoarea adăugată brută, total | валовая добавленная стоимость
  FISIM: >-
    financial intermediation services indirectly measured (FISIM) |
    financial intermediate services indirectly measured (FISIM) |
    financial intermediation services indirectly measured | SIFIM | КИУФП |
    косвенно измеряемые услуги финансового посредничества

# Rows of a table by activity that are left out, with a note.
aggregate:
  gdp_and_taxes: >-
    GDP | gross domestic product | GDP at market prices | domestic product (gross, market prices) |
    taxes on products | subsidies on products | net taxes on products | taxes on products (less subsidies) |
    taxes less subsidies on products | produsul intern brut | impozite nete pe produse |
    impozite pe produse | subvenții pe produse | валовой внутренний продукт | налоги на продукты |
    чистые налоги на продукты | субсидии на продукты

flow:
  exports: export | X | EXP | exporturi | экспорт | արտահանում | ექსპორტი
  imports: import | M | IMP | importuri | импорт | ներմուծում | იმპორტი
  re_exports: re-export | RX | reexporturi | реэкспорт | վերաարտահանում | რეექსპორტი

classification:
  hs: >-
    H0 | H1 | H2 | H3 | H4 | H5 | H6 | HS2 | HS4 | HS6 | HS2002 | HS2007 | HS2012 | HS2017 | HS2022 |
    CN | CN8 | NCM | ТН ВЭД
  sitc: S1 | S2 | S3 | S4 | SITC3 | SITC4 | CSCI | МСТК
  nace: NACE Rev.2 | CPA | CAEM | КВЭД | ОКВЭД

partner:
  world: all | all countries | W00 | WLD | 0 | lume | toate țările | мир | весь мир | все страны | աշխարհ | მსოფლიო
  group: EU | EU27 | EU28 | European Union | CIS | EAEU | OECD | UE | CSI | ЕС | СНГ | ЕАЭС
