# The five heads of Annex II to Directive 2012/18/EU.
title: {en: Safety report, uk: Звіт про заходи безпеки}
subtitle: {en: after Annex II to Directive 2012/18/EU, uk: за додатком II до Директиви 2012/18/ЄС}
chapters:
  - {kind: front, title: {en: Summary, uk: Резюме}, blocks: [summary]}
  - {kind: front, title: {en: Abbreviations and terms, uk: Скорочення й терміни}, blocks: [terms]}
  - title: {en: Management system and organisation, uk: Система управління й організація}
    blocks: [facility, narrative.management, narrative.aims, narrative.team, narrative.data_limits]
  - title: {en: Surroundings, uk: Оточення об’єкта}
    blocks: [narrative.surroundings, site]
  - title: {en: The installation, uk: Опис установки}
    blocks: [narrative.process, identification]
  - title: {en: Risk analysis, uk: Аналіз ризиків аварій}
    blocks: [probability, consequences, risk, verdicts, narrative.past_accidents, narrative.safety_equipment]
    optional: [domino, reliability, human_factor, loss, index, uncertainty, simulation]
  - title: {en: Forecast of chemical contamination, uk: Прогноз хімічного забруднення}
    optional: [forecast]
  - title: {en: Protection and intervention, uk: Заходи захисту й реагування}
    blocks: [narrative.emergency_plans, measures]
    optional: [proposal, targets]
  - {kind: front, title: {en: Conclusions, uk: Висновки}, blocks: [conclusions]}
  - {kind: front, title: {en: Sources, uk: Перелік джерел посилання}, blocks: [sources]}
  - {kind: appendix, title: {en: Inputs, uk: Вихідні дані}, blocks: [inputs]}
  - {kind: appendix, title: {en: Distances of harm, uk: Відстані ураження}, optional: [distances]}
  - {kind: appendix, title: {en: Default figures, uk: Типові значення}, blocks: [defaults]}
