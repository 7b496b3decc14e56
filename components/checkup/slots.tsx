import type { OwnExam } from "@/lib/accounts/access";
import type { Owner } from "@/lib/accounts/sessions";

export const ExamSummary: (props: { owner: Owner; own: OwnExam }) => Promise<React.ReactNode> = async () =>
  null;
