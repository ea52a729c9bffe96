// Headings, paragraphs, tables and charts, as a worker sends them.
export default {
  props: { blocks: Array },
  template: `
    <div class="blocks">
      <div v-if="!blocks" class="waiting"><q-spinner size="2em" color="primary" /></div>
      <template v-for="(block, place) in blocks" :key="place">
        <div v-if="block.kind === 'heading'" class="heading-2" role="heading" aria-level="2">{{ block.text }}</div>
        <p v-else-if="block.kind === 'paragraph'" :class="block.tone && ['note', block.tone]">{{ block.text }}</p>
        <figure v-else-if="block.kind === 'picture'">
          <figcaption class="heading-2">{{ block.title }}</figcaption>
          <img :src="block.source" :alt="block.title" />
        </figure>
        <component v-else :is="block.folded ? 'details' : 'div'">
          <component v-if="block.title" :is="block.folded ? 'summary' : 'div'" class="heading-2">{{ block.title }}</component>
          <div class="scrolling">
            <table class="figures">
              <thead><tr><th v-for="(title, n) in block.header" scope="col" :class="{ number: block.numeric[n] }">{{ title }}</th></tr></thead>
              <tbody><tr v-for="row in block.rows"><td v-for="(cell, n) in row" :class="{ number: block.numeric[n], whole: cell.length < 14 }">{{ cell }}</td></tr></tbody>
            </table>
          </div>
          <p v-if="block.text" class="help">{{ block.text }}</p>
        </component>
      </template>
    </div>`,
};
