import { answerCall } from "@/lib/phone/call";
import { voiceWebhook } from "../webhook";

export const POST = voiceWebhook(answerCall);
