// The columns that Resit touches, with the names and types that each product gives them.

type Dialect = "mysql" | "postgres";

function shared(flag: string, time: string, prefix = "") {
  return {
    domain: (
      more = "",
    ) => `CREATE TABLE ${prefix}domain (domain VARCHAR(255) PRIMARY KEY, active ${flag} DEFAULT '1' ${more});
      CREATE TABLE ${prefix}alias_domain (alias_domain VARCHAR(255), target_domain VARCHAR(255), active ${flag} DEFAULT '1');
      INSERT INTO ${prefix}domain (domain) VALUES ('example.com');
      INSERT INTO ${prefix}alias_domain (alias_domain, target_domain) VALUES ('example.net', 'example.com');`,
    mailbox: (
      more,
    ) => `CREATE TABLE ${prefix}mailbox (username VARCHAR(255) PRIMARY KEY, password VARCHAR(255) NOT NULL,
      name VARCHAR(255), domain VARCHAR(255) DEFAULT 'example.com', active ${flag} DEFAULT '1',
      created ${time} DEFAULT CURRENT_TIMESTAMP, modified ${time}, ${more});`,
    alias: `CREATE TABLE ${prefix}alias (address VARCHAR(255) PRIMARY KEY, goto TEXT, active ${flag} DEFAULT '1');`,
  };
}

const steps = (prefix = "") => ({
  add: (address, hash) =>
    `INSERT INTO ${prefix}mailbox (username, password, name) VALUES ('${address}', '${hash}', 'A Name')`,
  alias: (address, ...targets) =>
    `INSERT INTO ${prefix}alias (address, goto) VALUES ('${address}', '${targets.join(",")}')`,
  suspend: (address) => `UPDATE ${prefix}mailbox SET active = '0' WHERE username = '${address}'`,
  recreate: (address) => `UPDATE ${prefix}mailbox SET created = '2031-01-01' WHERE username = '${address}'`,
  read: (address) => `SELECT * FROM ${prefix}mailbox WHERE username = '${address}'`,
});

export function postfixadmin(dialect: Dialect, prefix = "") {
  const time = dialect === "mysql" ? "DATETIME" : "TIMESTAMPTZ";
  const { domain, mailbox, alias } = shared("BOOLEAN", time, prefix);
  const columns = `phone VARCHAR(30) DEFAULT '', email_other VARCHAR(255) DEFAULT '', token VARCHAR(255) DEFAULT '',
    password_expiry ${time} DEFAULT '2099-01-01'`;
  return { ...steps(prefix), tables: domain(", password_expiry INT DEFAULT 90") + mailbox(columns) + alias };
}

export function mailcow() {
  const { domain, mailbox, alias } = shared("TINYINT(1)", "DATETIME");
  const columns = `attributes JSON, kind VARCHAR(100) NOT NULL DEFAULT '',
    authsource ENUM('mailcow', 'keycloak', 'generic-oidc', 'ldap') DEFAULT 'mailcow'`;
  const more = `CREATE TABLE sasl_log (username VARCHAR(255), datetime DATETIME);
    CREATE TABLE _sogo_static_view (c_uid VARCHAR(255), c_password VARCHAR(255));`;
  return { ...steps(), tables: domain() + mailbox(columns) + alias + more };
}

export function iredmail(dialect: Dialect) {
  const time = dialect === "mysql" ? "DATETIME" : "TIMESTAMP";
  const { domain, mailbox } = shared("SMALLINT", time);
  const columns = `passwordlastchange ${time}, recovery_email VARCHAR(255) DEFAULT '', mobile VARCHAR(255) DEFAULT ''`;
  const more = `CREATE TABLE forwardings (address VARCHAR(255), forwarding VARCHAR(255), active SMALLINT DEFAULT 1);
    CREATE TABLE last_login (username VARCHAR(255), imap BIGINT, pop3 BIGINT, lda BIGINT);`;
  return {
    ...steps(),
    tables: domain() + mailbox(columns) + more,
    alias: (address, ...targets) =>
      `INSERT INTO forwardings (address, forwarding) VALUES ${targets.map((target) => `('${address}', '${target}')`).join()}`,
  };
}

export function mailu() {
  return {
    tables: `CREATE TABLE "user" (email VARCHAR(255) PRIMARY KEY, password VARCHAR(255), displayed_name VARCHAR(160),
        domain_name VARCHAR(80) DEFAULT 'example.com', enabled BOOLEAN DEFAULT '1', created_at DATE DEFAULT '2024-01-01',
        updated_at DATE, change_pw_next_login BOOLEAN DEFAULT '1');
      CREATE TABLE alias (email VARCHAR(255), destination VARCHAR(1023), disabled BOOLEAN DEFAULT '0');
      CREATE TABLE alternative (name VARCHAR(80), domain_name VARCHAR(80));
      INSERT INTO alternative VALUES ('example.net', 'example.com');`,
    add: (address, hash) =>
      `INSERT INTO "user" (email, password, displayed_name) VALUES ('${address}', '${hash}', 'A Name')`,
    alias: (address, ...targets) =>
      `INSERT INTO alias (email, destination) VALUES ('${address}', '${targets.join(",")}')`,
    suspend: (address) => `UPDATE "user" SET enabled = '0' WHERE email = '${address}'`,
    recreate: (address) => `UPDATE "user" SET created_at = '2031-01-01' WHERE email = '${address}'`,
    read: (address) => `SELECT * FROM "user" WHERE email = '${address}'`,
  };
}
