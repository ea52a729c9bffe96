// A form or a table of fields. It knows no key of the dossier: the server describes each field.
const PAUSE = 1500; // ms without typing, after which a long text is given

const Field = {
  props: { about: Object, value: String, notes: Array, revision: Number, lists: String, label: String },
  emits: ["typed"],
  data() {
    return { text: this.value, typing: false };
  },
  computed: {
    common() {
      const tones = (this.notes ?? []).map((note) => note.tone);
      return {
        class: { typing: this.typing, fault: tones.includes("fault"), warning: tones.includes("warning") },
        "aria-invalid": tones.includes("fault"),
        "aria-label": this.label,
        "aria-required": this.about.required,
      };
    },
    isForeign() {
      return this.text && !this.about.options.some(([value]) => value === this.text);
    },
  },
  // What is being typed is never replaced by an answer that arrives meanwhile.
  watch: { value: "follow", revision: "follow" },
  beforeUnmount() {
    clearTimeout(this.timer);
  },
  methods: {
    follow() {
      const same = this.text.trim() === this.value.trim() && this.$el === document.activeElement;
      if (!this.typing && !same) this.text = this.value;
    },
    type(event) {
      [this.text, this.typing] = [event.target.value, true];
      clearTimeout(this.timer);
      if (this.about.long) this.timer = setTimeout(this.give, PAUSE);
    },
    give() {
      if (this.typing) this.$emit("typed", this.text);
      this.typing = false;
    },
    giveUp() {
      [this.text, this.typing] = [this.value, false];
    },
  },
  template: `
    <select v-if="about.options" v-bind="common" :value="text" @input="type" @change="give">
      <option value="">{{ about.usual && "(" + about.usual + ")" }}</option>
      <option v-if="isForeign" :value="text">{{ text }}</option>
      <option v-for="[value, title] in about.options" :value="value">{{ title }}</option>
    </select>
    <textarea v-else-if="about.long || value.includes('\\n')" v-bind="common" :value="text" :rows="about.long ? 4 : 1" @input="type" @change="give" @blur="give" />
    <input v-else v-bind="common" :value="text" :placeholder="about.usual" :list="about.list && lists + about.list" autocomplete="off" spellcheck="false"
      @input="type" @change="give" @blur="give" @keydown.enter="give" @keydown.esc="giveUp" />`,
};

export default {
  components: { Field },
  props: { form: Object, table: Object, words: Object, revision: Number, wanted: Object },
  emits: ["typed", "opened", "deleted", "renamed", "added", "pasted"],
  data: () => ({ all: false, own: `f${Math.random().toString(36).slice(2)}-`, seen: new Set(), formerly: new Map() }),
  computed: {
    shown() {
      return this.form ?? this.table;
    },
  },
  watch: { wanted: { handler: "focus", immediate: true } },
  template: `
    <div class="fields">
      <p v-for="note in shown?.notes" class="note" :class="note.tone">{{ note.text }}</p>
      <datalist v-for="(items, name) in shown?.lists" :id="own + name">
        <option v-for="[value, title] in items" :value="value">{{ title }}</option>
      </datalist>
      <template v-if="form">
        <div v-for="(field, n) in form.fields" v-show="all || isShown(field)" :key="key(field.path)" class="field" :class="{ long: field.long }">
          <label :for="own + n">{{ field.title }}{{ field.required ? " *" : "" }}</label>
          <Field :id="own + n" :data-path="key(field.path)" :aria-describedby="own + n + 'help'" :about="field" :value="field.value" :notes="field.notes"
            :revision="revision" :lists="own" @focus="seen.add(key(field.path))" @typed="$emit('typed', { path: field.path, text: $event })" />
          <div :id="own + n + 'help'" class="said">
            <p v-for="note in field.notes" class="note" :class="note.tone">{{ note.text }}</p>
            <p class="help">{{ field.help }}</p>
          </div>
        </div>
        <button v-if="!form.fields.every(isShown)" class="plain" :aria-expanded="all" @click="all = !all">{{ all ? words.fewer : words.more }}</button>
      </template>
      <div v-else-if="table" class="scrolling">
        <table class="grid" @keydown="step" @paste="paste">
          <thead><tr>
            <th scope="col">{{ table.ids.at(-1) }}</th>
            <th v-for="column in table.columns" :key="column.key" scope="col" :title="column.help" :class="{ narrow: column.narrow, name: column.key === 'name' }">{{ column.title }}{{ column.required ? " *" : "" }}</th>
          </tr></thead>
          <tbody>
            <template v-for="(row, r) in table.rows" :key="rowKey(row.path)">
              <tr>
                <th scope="row"><div class="line">
                  <button class="icon" :title="words.open" :aria-label="words.open + ': ' + row.ids.at(-1)" @click="$emit('opened', { path: row.path })"><q-icon name="edit_note" /></button>
                  <button class="icon" :title="words.delete" :aria-label="words.delete + ': ' + row.ids.at(-1)" @click="$event.detail < 2 && $emit('deleted', { path: row.path })"><q-icon name="delete" /></button>
                  <span v-if="table.numbered">{{ row.ids.at(-1) }}</span>
                  <Field v-else :data-row="r" data-column="0" :about="{}" :value="row.ids.at(-1)" :label="table.ids.at(-1)" :revision="revision" @typed="rename(row.path, $event)" />
                </div></th>
                <td v-for="(cell, c) in row.cells" :key="table.columns[c].key">
                  <Field :data-row="r" :data-column="c + 1" :data-path="key(cell.path)" :about="table.columns[c]" :value="cell.value" :notes="cell.notes" :title="cell.value"
                    :label="table.columns[c].title + ': ' + row.ids.at(-1)" :revision="revision" :lists="own" @typed="$emit('typed', { path: cell.path, text: $event })" />
                </td>
              </tr>
              <tr v-if="row.notes.length"><td :colspan="table.columns.length + 1">
                <p v-for="note in row.notes" class="note" :class="note.tone">{{ note.title && note.title + ": " }}{{ note.text }}</p>
              </td></tr>
            </template>
            <tr v-if="!table.numbered"><th scope="row">
              <input :data-row="table.rows.length" data-column="0" class="new" :placeholder="words.new" :aria-label="words.new" :list="table.idList && own + table.idList" @change="add" />
            </th></tr>
          </tbody>
        </table>
      </div>
    </div>`,
  methods: {
    key: (path) => JSON.stringify(path),
    // A field that was used stays, though it is emptied.
    isShown(field) {
      return field.main || this.seen.has(this.key(field.path));
    },
    async focus(wanted, before) {
      if (!wanted || wanted.turn === before?.turn) return;
      this.seen.add(this.key(wanted.path));
      await this.$nextTick();
      const start = this.key(wanted.path).slice(0, -1);
      const field = [...this.$el.querySelectorAll("[data-path]")].find((own) => own.dataset.path.startsWith(start));
      field?.focus();
      field?.scrollIntoView({ block: "center" });
    },
    // A row keeps its fields, and the cursor, through a change of its id.
    rowKey(path) {
      const former = this.formerly.get(this.key(path));
      return former && !this.table.rows.some((row) => this.key(row.path) === former) ? former : this.key(path);
    },
    rename(path, text) {
      this.formerly.set(this.key([...path.slice(0, -1), text.trim()]), this.rowKey(path));
      this.$emit("renamed", { path, text });
    },
    add(event) {
      if (event.target.value.trim()) this.$emit("added", { text: event.target.value });
      event.target.value = "";
    },
    // Enter and the arrows go up and down a column, as in a spreadsheet.
    step(event) {
      const { row, column } = event.target.dataset;
      const hasArrows = event.target.tagName !== "INPUT" || event.target.list;
      const way = { Enter: event.shiftKey ? -1 : 1, ArrowDown: hasArrows ? 0 : 1, ArrowUp: hasArrows ? 0 : -1 }[event.key];
      if (!way || row === undefined || event.target.tagName !== "INPUT") return;
      this.$el.querySelector(`[data-row="${Number(row) + way}"][data-column="${column}"]`)?.focus();
    },
    paste(event) {
      const text = event.clipboardData.getData("text/plain");
      const { row, column } = (document.activeElement ?? event.target).dataset;
      if (row === undefined || !/[\t\n]/.test(text.replace(/\r?\n$/, ""))) return;
      event.preventDefault();
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" })); // what was typed there gives way
      this.$emit("pasted", { row: Number(row), column: Number(column), text });
    },
  },
};
