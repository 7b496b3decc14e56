import { problemReply } from "@/app/api/_lib/problem-reply";
import { Problem } from "@/lib/platform/problem";

function unknownRoute(): Response {
  return problemReply(new Problem("not-found", "problems.noRoute"));
}

export {
  unknownRoute as GET,
  unknownRoute as POST,
  unknownRoute as PUT,
  unknownRoute as PATCH,
  unknownRoute as DELETE,
};
