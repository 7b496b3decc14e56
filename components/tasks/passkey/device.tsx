"use client";

import type {
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
} from "@simplewebauthn/browser";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useField, useFormState } from "@/components/ui/form-context";
import { Notice } from "@/components/ui/notice";
import { useScripted } from "@/components/ui/use-scripted";

// Every page that lists tasks carries this file. Only those that draw the button fetch the library.
const library = () => import("@simplewebauthn/browser");

/** Shows its children where passkeys can work, and says why not elsewhere. */
export function WhereSupported(props: {
  words: Record<"noScript" | "unsupported", string>;
  children: ReactNode;
}) {
  if (!useScripted()) {
    return (
      <div className="hidden noscript:block">
        <Notice tone="warning">{props.words.noScript}</Notice>
      </div>
    );
  }
  if (typeof PublicKeyCredential !== "function")
    return <Notice tone="warning">{props.words.unsupported}</Notice>;
  return props.children;
}

type Ceremony =
  { create: PublicKeyCredentialCreationOptionsJSON } | { get: PublicKeyCredentialRequestOptionsJSON };

type Failure = "cancelled" | "twice" | "failed";

function failureOf(error: unknown): Failure {
  const name = error instanceof Error ? error.name : "";
  if (name === "InvalidStateError") return "twice";
  return name === "NotAllowedError" || name === "AbortError" ? "cancelled" : "failed";
}

/** Asks the device, and sends the enclosing form with its reply as `answer`. */
export function DeviceButton(props: { ceremony: Ceremony; words: Record<"button" | Failure, string> }) {
  const { ceremony, words } = props;
  const { id } = useField("answer", false);
  const { pending } = useFormState();
  const answer = useRef<HTMLInputElement>(null);
  const [failure, setFailure] = useState<Failure | null>(null);
  // Safari opens its prompt only straight after a click, so the library must be here by then.
  useEffect(() => void library().catch(() => null), []);

  async function askDevice() {
    setFailure(null);
    const { startAuthentication, startRegistration } = await library();
    const reply = await ("create" in ceremony
      ? startRegistration({ optionsJSON: ceremony.create })
      : startAuthentication({ optionsJSON: ceremony.get }));
    if (!answer.current) return;
    answer.current.value = JSON.stringify(reply);
    answer.current.form?.requestSubmit();
  }

  return (
    <>
      {failure && (
        <div role="alert">
          <Notice tone="danger">{words[failure]}</Notice>
        </div>
      )}
      <input ref={answer} type="hidden" name="answer" />
      <button
        id={id}
        type="button"
        disabled={pending}
        onClick={() => void askDevice().catch((error: unknown) => setFailure(failureOf(error)))}
        className="button button-primary"
      >
        {words.button}
      </button>
    </>
  );
}
