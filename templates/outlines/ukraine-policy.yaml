# Order 115 of Ukraine's Ministry of Internal Affairs (2023, as amended in 2026): sections II and III.
title: {en: Accident prevention policy, uk: Політика запобігання аваріям}
subtitle: {en: at a high-hazard facility, uk: на об’єкті підвищеної небезпеки}
filed_under: order_115
attachments: no  # it is shown to many, and they would hold the stocks and positions
chapters:
  - {kind: front, title: {en: Cover letter, uk: Супровідний лист}, blocks: [letter]}
  - {kind: part, title: {en: Introductory part, uk: Вступна частина}}
  - title:
      en: The operator and the facility
      uk: Відомості про оператора та об’єкт
    basis: {en: "Order 115, items I.1, I.3 and II.2(1)", uk: "Наказ № 115, розділ I, пункти 1 і 3; розділ II, пункт 2, підпункт 1"}
    blocks: [facility, narrative.activity_kind, narrative.structure, filing, narrative.policy_approval]
  - title:
      en: Aim of the policy
      uk: Мета політики
    basis: {en: "Order 115, item II.2(2)", uk: "Наказ № 115, розділ II, пункт 2, підпункт 2"}
    blocks: [narrative.policy_aim]
  - title:
      en: Publication
      uk: Спосіб і місце оприлюднення
    basis: {en: "Order 115, item II.2(3)", uk: "Наказ № 115, розділ II, пункт 2, підпункт 3"}
    blocks: [narrative.policy_publication]
  - {kind: part, title: {en: Main part, uk: Основна частина}}
  - title:
      en: The operator's commitments
      uk: Зобов’язання оператора
    basis: {en: "Order 115, item II.3(1)", uk: "Наказ № 115, розділ II, пункт 3, підпункт 1"}
    blocks: [commitments]
  - title:
      en: Safety management system
      uk: Система управління безпекою
    basis: {en: "Order 115, item II.3(2)", uk: "Наказ № 115, розділ II, пункт 3, підпункт 2"}
    blocks:
      - narrative.organisation
      - narrative.hazard_identification
      - narrative.operational_control
      - narrative.change_management
      - narrative.emergency_planning
      - narrative.monitoring
      - narrative.audit
  - title:
      en: Planned measures
      uk: Заплановані заходи
    basis: {en: "Order 115, item II.4", uk: "Наказ № 115, розділ II, пункт 4"}
    blocks:
      - narrative.planned_detection
      - narrative.planned_dispatch
      - narrative.planned_formations
      - narrative.planned_plans
      - narrative.planned_drills
      - narrative.planned_protection
      - narrative.planned_reserves
      - narrative.planned_evacuation
      - narrative.planned_rescue
      - narrative.planned_insurance
      - narrative.planned_engineering
  - title:
      en: Assessment and review of the policy
      uk: Оцінка ефективності та перегляд політики
    basis: {en: "Order 115, section III", uk: "Наказ № 115, розділ III"}
    blocks: [policy_review]
  - {kind: front, title: {en: Sources, uk: Перелік джерел посилання}, blocks: [sources]}
