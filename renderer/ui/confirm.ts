import { shallowRef } from 'vue';

export interface Question {
  readonly title: string;
  readonly text: string;
  /** The label of the button that goes ahead. */
  readonly action: string;
}

export const pendingQuestion = shallowRef<(Question & { answer: (agreed: boolean) => void }) | null>(null);

export async function confirmAction(question: Question): Promise<boolean> {
  const agreed = await new Promise<boolean>((answer) => (pendingQuestion.value = { ...question, answer }));
  pendingQuestion.value = null;
  return agreed;
}
