# The four parts of the safety declaration, with its calculation part.
# A block is a file in chapters/, or narrative.KEY for the dossier's own text.
title: {en: Safety declaration, uk: Декларація безпеки}
subtitle: {en: with its calculation part, uk: з розрахунково-пояснювальною частиною}
repealed: yes
chapters:
  - {kind: front, title: {en: Summary, uk: Резюме}, blocks: [summary]}
  - {kind: front, title: {en: Abbreviations and terms, uk: Скорочення й терміни}, blocks: [terms]}
  - title: {en: The facility, uk: Загальні відомості про об’єкт}
    blocks: [facility, narrative.process, narrative.surroundings, site, identification]
  - title: {en: Study of hazard and risk, uk: Результати дослідження небезпеки й оцінки ризику}
    blocks: [narrative.aims, narrative.team, narrative.data_limits, narrative.past_accidents, verdicts]
  - title: {en: Readiness to operate, uk: Готовність до експлуатації}
    blocks: [narrative.management, narrative.safety_equipment]
  - title: {en: Measures to lower the risk, uk: Заходи зі зниження ризику}
    blocks: [measures]
    optional: [proposal, targets]
  - title: {en: Measures to contain and clear an accident, uk: Заходи з локалізації та ліквідації аварій}
    blocks: [narrative.emergency_plans]
  - {kind: part, title: {en: Calculation part, uk: Розрахунково-пояснювальна частина}}
  - title: {en: Accident probability, uk: Імовірність аварій}
    blocks: [probability]
    optional: [reliability, human_factor]
  - title: {en: Danger zones, uk: Небезпечні зони}
    optional: [consequences, domino]
  - title: {en: Forecast of chemical contamination, uk: Прогноз хімічного забруднення}
    optional: [forecast]
  - title: {en: Risk, uk: Ризик}
    blocks: [risk]
    optional: [loss]
  - title: {en: Integral hazard index, uk: Інтегральний показник небезпеки}
    blocks: [index]
  - title: {en: How sure the figures are, uk: Достовірність результатів}
    optional: [uncertainty, simulation]
  - {kind: front, title: {en: Conclusions, uk: Висновки}, blocks: [conclusions]}
  - {kind: front, title: {en: Sources, uk: Перелік джерел посилання}, blocks: [sources]}
  - {kind: appendix, title: {en: Inputs, uk: Вихідні дані}, blocks: [inputs]}
  - {kind: appendix, title: {en: Distances of harm, uk: Відстані ураження}, optional: [distances]}
  - {kind: appendix, title: {en: Default figures, uk: Типові значення}, blocks: [defaults]}
