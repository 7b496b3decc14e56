import { randomInt } from "node:crypto";
import { newCertificate, newFolder, run, startDaemon } from "./daemon";

const PASSWORD = "Service-password-1";
const USERS = "CN=Users,DC=ad,DC=example,DC=com";

/** Samba as an Active Directory, serving LDAP only. Its ports are fixed, so it gets a loopback address of its own. */
export async function startSamba() {
  const folder = newFolder("samba");
  const host = `127.${randomInt(1, 255)}.${randomInt(1, 255)}.${randomInt(1, 255)}`;
  const { key, cert } = await newCertificate(folder, host);
  const options = {
    interfaces: `${host}/8`,
    "bind interfaces only": "yes",
    "server services": "ldap",
    "tls keyfile": key,
    "tls certfile": cert,
    "tls cafile": cert,
    "old password allowed period": "0",
    "log file": `${folder}/log`,
    "pid directory": folder,
    "ncalrpc dir": `${folder}/ncalrpc`,
    "vfs objects": "dfs_samba4 acl_xattr xattr_tdb",
  };
  const settings = Object.entries(options).map(([name, value]) => `--option=${name}=${value}`);
  const file = `${folder}/etc/smb.conf`;
  await run("samba-tool", [
    ...[
      "domain",
      "provision",
      `--targetdir=${folder}`,
      "--configfile=/dev/null",
      "--realm=AD.EXAMPLE.COM",
      "--domain=AD",
    ],
    ...[
      "--server-role=dc",
      "--dns-backend=NONE",
      "--host-name=dc",
      `--host-ip=${host}`,
      `--adminpass=${PASSWORD}`,
    ],
    ...settings,
  ]);
  const tool = (...args) =>
    run("samba-tool", [...args, `--configfile=${file}`, `--URL=${folder}/private/sam.ldb`]);
  await tool("domain", "passwordsettings", "set", "--account-lockout-threshold=3");

  // Resit's account gets the Reset password right and write access to lockoutTime, as the docs ask.
  await tool("user", "create", "resit", PASSWORD);
  const sid = /objectSid: (\S+)/.exec(await tool("user", "show", "resit"))?.[1];
  const rights = ["CR;00299570-246d-11d0-a768-00aa006e0529", "WP;28630ebf-41d5-11d1-a9c1-0000f80367c1"];
  await tool(
    "dsacl",
    "set",
    `--objectdn=${USERS}`,
    `--sddl=${rights.map((right) => `(OA;CI;${right};;${sid})`).join("")}`,
  );

  const command = ["samba", "--interactive", "--model=single", `--configfile=${file}`, ...settings];
  const daemon = await startDaemon(command, { folder, host, port: 636 });
  return {
    env: {
      RESIT_DIRECTORY: "ldap",
      LDAP_URL: `ldaps://${host}`,
      LDAP_CA_FILE: cert,
      LDAP_BIND_DN: `CN=resit,${USERS}`,
      LDAP_BIND_PASSWORD: PASSWORD,
      LDAP_BASE_DN: "DC=ad,DC=example,DC=com",
      MAIL_DOMAIN: "example.com",
    },
    tool,
    stop: daemon.stop,
  };
}
