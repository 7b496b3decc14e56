import type { ComponentProps } from "react";

interface Looks {
  look?: "primary" | "secondary" | "danger" | "link";
  small?: boolean;
}

function classes({ look = "primary", small, className = "" }: Looks & { className?: string }): string {
  return `button button-${look} ${small ? "button-small" : ""} ${className}`;
}

/** The enclosing `Form` dims it while a reply is awaited, and ignores a second click. */
export function Submit({ look, small, className, ...button }: Looks & ComponentProps<"button">) {
  return <button type="submit" {...button} className={classes({ look, small, className })} />;
}

export function ButtonLink({
  look,
  small,
  className,
  ...link
}: Looks & ComponentProps<"a"> & { href: string }) {
  return <a {...link} className={classes({ look, small, className })} />;
}
