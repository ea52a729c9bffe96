// A place to drop or choose files. They go to the page's folder.
export default {
  props: { label: String, accept: String, several: Boolean, opens: Boolean, language: String, limit: Number, tooLarge: String, renamed: String, failed: String },
  emits: ["taken"],
  data: () => ({ over: false, faults: [] }),
  template: `
    <div class="upload">
      <label :class="{ over }" @dragover.prevent="over = true" @dragleave="over = false" @drop.prevent="send($event.dataTransfer.files)">
        <input ref="chooser" type="file" :accept="accept" :multiple="several" @change="send($event.target.files)" />
        <q-icon name="upload_file" size="sm" /> <span>{{ label }}</span>
      </label>
      <p v-for="fault in faults" class="note fault" role="alert">{{ fault }}</p>
    </div>`,
  methods: {
    async send(chosen) {
      const [files, names, faults] = [[...chosen].slice(0, this.several ? undefined : 1), [], []];
      this.over = false;
      for (const file of files) {
        const answer = file.size > this.limit ? { fault: `${file.name}: ${this.tooLarge}` } : await this.post(file);
        answer.fault ? faults.push(answer.fault) : names.push(answer.name);
        // A dossier that names this file would go on reading the old one.
        const isNamed = this.several && !(files.length === 1 && /\.ya?ml$|\.json$|\.xls.?$|\.ods$/i.test(file.name) && this.opens);
        if (isNamed && answer.name && answer.name !== file.name) faults.push(`${file.name} → ${answer.name}: ${this.renamed}`);
      }
      this.faults = faults;
      this.$refs.chooser.value = "";
      if (names.length && !faults.length) this.$emit("taken", { names });
    },
    async post(file) {
      const query = new URLSearchParams({ name: file.name, lang: this.language });
      try {
        return await (await fetch(`${window.path_prefix}/upload?${query}`, { method: "POST", body: file })).json();
      } catch {
        return { fault: `${file.name}: ${this.failed}` };
      }
    },
  },
};
