# For management or the public. It gives no stock and no position, and has nothing attached.
title: {en: Safety summary, uk: Стислі відомості про безпеку}
public: yes
chapters:
  - title: {en: The facility and its risk, uk: Об’єкт і його ризик}
    blocks: [public, narrative.public_advice]
