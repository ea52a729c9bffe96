// The author's checklist: each item with links to its keys, and a button that accepts it.
export default {
  props: { groups: Array, faults: Array, words: Object },
  emits: ["followed", "accepted", "reopened"],
  template: `
    <div class="checklist">
      <div v-if="!faults" class="waiting"><q-spinner size="2em" color="primary" /></div>
      <p v-for="text in faults" class="note fault">{{ text }}</p>
      <section v-for="group in groups">
        <div class="line">
          <div class="heading-3 grow" role="heading" aria-level="3">{{ group.title }}</div>
          <button v-if="!group.singly && open(group).length > 1" class="plain" @click="$emit('accepted', { ids: open(group) })">{{ words.all }}</button>
        </div>
        <p class="help">{{ group.action }}</p>
        <div v-for="item in group.items" :key="item.id" class="item" :class="{ accepted: item.accepted }">
          <div class="grow">
            <div>{{ item.accepted ? "✓ " : "" }}{{ item.what }}</div>
            <div v-for="text in item.details" class="help">{{ text }}</div>
            <button v-for="[path, title] in item.links" class="link" @click="$emit('followed', { path })">{{ title }}</button>
          </div>
          <button class="plain" @click="item.accepted ? $emit('reopened', { id: item.id }) : $emit('accepted', { ids: [item.id] })">{{ item.accepted ? words.reopen : words.accept }}</button>
        </div>
      </section>
    </div>`,
  methods: {
    open: (group) => group.items.filter((item) => !item.accepted).map((item) => item.id),
  },
};
