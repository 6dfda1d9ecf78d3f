import type { Form, FormRequest } from '../jobs/receiver.js';
import { sampleForm } from './sample-form.js';
import { schemaForm } from './schema-form.js';

export function readForm(request: FormRequest): Promise<Form> {
  return request.model.kind === 'schema' ? schemaForm(request) : sampleForm(request);
}
