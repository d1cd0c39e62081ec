import { InvalidArgumentError, Option } from 'commander';

/** An option that can also be set by `TICKBOOK_` and its name: `--sim-rate` by `TICKBOOK_SIM_RATE`. */
export function option(flags: string, description: string): Option {
  const created = new Option(flags, description);
  return created.env(`TICKBOOK_${created.name().toUpperCase().replaceAll('-', '_')}`);
}

/** An on-off option. Its variable may say `0` or `false`, which Commander alone would take for on. */
export function toggle(flag: string, description: string): Option {
  const created = option(flag, description);
  const value = process.env[created.envVar ?? ''] ?? '';
  return /^(0|false|no|off|)$/i.test(value)
    ? new Option(flag, `${description} (env: ${created.envVar ?? ''})`)
    : created;
}

export function numberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+(\.\d+)?$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

export function dataOption(): Option {
  return option('--data <dir>', 'the folder that holds the database').default('data');
}

export function databaseOption(): Option {
  return option('--database <url>', "a cluster's PostgreSQL database, in place of --data");
}

export function configOption(): Option {
  return option('--config <file>', 'a JSON file of markets, fees, limits and venue URLs');
}
