export function splitAddress(address: string): { localPart: string; domain: string | null } {
  const at = address.lastIndexOf("@");
  if (at < 0) return { localPart: address, domain: null };
  return { localPart: address.slice(0, at), domain: address.slice(at + 1) };
}

export function completeAddress(address: string, domain: string | null): string {
  return domain && !address.includes("@") ? `${address}@${domain}` : address;
}
