# Order 114 of Ukraine's Ministry of Internal Affairs (2023, as amended in 2026): item 6, in its order.
title: {en: Report on safety measures, uk: Звіт про заходи безпеки}
subtitle: {en: at a high-hazard facility, uk: на об’єкті підвищеної небезпеки}
filed_under: order_114
chapters:
  - {kind: front, title: {en: Cover letter, uk: Супровідний лист}, blocks: [letter]}
  - {kind: front, title: {en: Summary, uk: Резюме}, blocks: [summary]}
  - {kind: front, title: {en: Abbreviations and terms, uk: Скорочення й терміни}, blocks: [terms]}
  - title:
      en: The operator and the facility
      uk: Відомості про оператора та об’єкт
    basis: {en: "Order 114, items 1, 4 and 5", uk: "Наказ № 114, пункти 1, 4 і 5"}
    blocks: [facility, filing]
  - title:
      en: Measures carried out under the law
      uk: "Виконані заходи, передбачені законодавством"
    basis: {en: "Order 114, item 6(1)", uk: "Наказ № 114, пункт 6, підпункт 1"}
    blocks:
      - narrative.civil_protection
      - narrative.fire_safety
      - narrative.technogenic_safety
      - narrative.labour_protection
      - narrative.environmental_protection
      - narrative.sanitary_safety
      - narrative.town_planning
  - title:
      en: Safety management system
      uk: Система управління безпекою та організація заходів із запобігання аваріям
    basis: {en: "Order 114, item 6(2)", uk: "Наказ № 114, пункт 6, підпункт 2"}
    blocks: [narrative.management]
  - title:
      en: The facility and its setting
      uk: Опис об’єкта і його середовища
    basis: {en: "Order 114, item 6(2), paragraph 2", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 2"}
    blocks: [narrative.surroundings, climate, narrative.geology, narrative.hydrography]
    optional: [narrative.history]
  - title:
      en: Sources of hazard
      uk: Інформація про джерела небезпеки
    basis: {en: "Order 114, item 6(2), paragraph 3", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 3"}
    blocks: [narrative.hazard_sources, site]
  - title:
      en: "Neighbouring sites, businesses and building zones"
      uk: "Сусідні об’єкти, підприємства та зони будівництва"
    basis: {en: "Order 114, item 6(2), paragraph 4", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 4"}
    blocks: [narrative.neighbours, neighbours]
  - title:
      en: "Activities, processes and products"
      uk: "Види діяльності, технологічні процеси та продукція"
    basis: {en: "Order 114, item 6(2), paragraph 5", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 5"}
    blocks: [narrative.process]
  - title:
      en: Hazardous substances
      uk: Небезпечні речовини
    basis: {en: "Order 114, item 6(2), paragraph 6", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 6"}
    blocks: [identification, substance_cards, narrative.substance_threats]
  - title:
      en: Possible causes of an accident
      uk: Можливі причини виникнення аварії
    basis: {en: "Order 114, item 6(2), paragraphs 7 to 11", uk: "Наказ № 114, пункт 6, підпункт 2, абзаци 7–11"}
    blocks:
      - narrative.causes_operation
      - narrative.causes_outside
      - narrative.causes_natural
      - narrative.causes_armed
      - causes
    optional: [domino]
  - title:
      en: Consequences of accidents by each cause
      uk: Оцінка наслідків імовірних аварій за кожною з причин
    basis: {en: "Order 114, item 6(2), paragraph 12", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 12"}
    blocks: [cause_consequences]
  - title: {en: Forecast of chemical contamination, uk: Прогноз хімічного забруднення}
    basis: {en: "Order 114, item 6(2), paragraph 12", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 12"}
    optional: [forecast]
  - title:
      en: Past accidents and their lessons
      uk: Минулі подібні аварії та висновки з них
    basis: {en: "Order 114, item 6(2), paragraph 13", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 13"}
    blocks: [narrative.past_accidents]
  - title:
      en: Parameters and equipment that protect the sources of hazard
      uk: Технічні параметри й обладнання для захисту джерел небезпеки
    basis: {en: "Order 114, item 6(2), paragraph 14", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 14"}
    blocks: [narrative.safety_equipment]
  - title:
      en: Equipment that limits consequences
      uk: Обладнання для обмеження наслідків аварій
    basis: {en: "Order 114, item 6(2), paragraph 15", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 15"}
    blocks: [narrative.limiting_equipment]
  - title:
      en: Warning and response
      uk: Організація оповіщення та реагування
    basis: {en: "Order 114, item 6(2), paragraph 16", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 16"}
    blocks: [narrative.alert, narrative.emergency_plans]
  - title:
      en: Measures carried out to limit and clear consequences
      uk: Виконані заходи з мінімізації та ліквідації наслідків аварії
    basis: {en: "Order 114, item 6(2), paragraph 17", uk: "Наказ № 114, пункт 6, підпункт 2, абзац 17"}
    blocks: [narrative.mitigation]
  - {kind: part, title: {en: Calculation part, uk: Розрахунково-пояснювальна частина}}
  - title: {en: Scope of the study, uk: Мета й межі дослідження}
    optional: [narrative.aims, narrative.team, narrative.data_limits]
  - title: {en: Accident probability, uk: Імовірність аварій}
    blocks: [probability]
    optional: [reliability, human_factor]
  - title: {en: Danger zones, uk: Небезпечні зони}
    optional: [consequences]
  - title: {en: Risk, uk: Ризик}
    blocks: [risk]
    optional: [loss]
  - title: {en: Integral hazard index, uk: Інтегральний показник небезпеки}
    optional: [index]
  - title: {en: Assessment of the risk, uk: Оцінка прийнятності ризику}
    blocks: [verdicts]
  - title: {en: Further measures to lower the risk, uk: Додаткові заходи зі зниження ризику}
    optional: [measures, proposal, targets]
  - title: {en: How sure the figures are, uk: Достовірність результатів}
    optional: [uncertainty, simulation]
  - {kind: front, title: {en: Conclusions, uk: Висновки}, blocks: [conclusions]}
  - {kind: front, title: {en: Sources, uk: Перелік джерел посилання}, blocks: [sources]}
  - {kind: appendix, title: {en: Inputs, uk: Вихідні дані}, blocks: [inputs]}
  - {kind: appendix, title: {en: Distances of harm, uk: Відстані ураження}, optional: [distances]}
  - {kind: appendix, title: {en: Default figures, uk: Типові значення}, blocks: [defaults]}
