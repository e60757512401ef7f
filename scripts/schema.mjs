// Writes dist/policy.schema.json, the JSON Schema for editors, from the built package's own schema.
import { realpathSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';

/** The JSON Schema of policy files. It has the rules of text, where a duration needs its unit. */
export function policyJsonSchema(documentSchema) {
  const { $schema, ...body } = toJsonSchema(documentSchema, {
    overrideSchema({ valibotSchema }) {
      if (!valibotSchema.rule?.inText) return undefined;
      const { $schema: _, ...inText } = toJsonSchema(valibotSchema.rule.inText);
      return inText;
    },
  });
  return { $schema, title: 'Leeway policy document', ...body };
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const dist = new URL('../dist/', import.meta.url);
  const { documentSchema } = await import(new URL('core/policy/schema.js', dist).href);
  const { PROXY_JSON_SCHEMA } = await import(new URL('proxy/config/json-schema.js', dist).href);
  const schema = policyJsonSchema(documentSchema);
  schema.properties.proxy = PROXY_JSON_SCHEMA;
  const text = JSON.stringify(schema, null, 2);
  writeFileSync(new URL('policy.schema.json', dist), `${text}\n`);
}
