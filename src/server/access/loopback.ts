import { lookup } from 'node:dns/promises';
import { BlockList, isIPv6 } from 'node:net';
import type { Request } from 'express';
import { quote } from '../../yard/phrases';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export async function resolvesToLoopback(host: string): Promise<boolean> {
  const found = await lookup(host, { all: true }).catch(() => []);
  return found.length > 0 && found.every(({ address }) => isLoopback(address));
}

/**
 * Names the header that shows a request to come from another site's page. Such a page can send to
 * loopback, with its own Origin, or point its own name there, which then arrives as the Host.
 */
export function foreignHeaderOf(
  { headers: { host = '', origin } }: Request,
  ownName: string,
): string | undefined {
  const name = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(host.toLowerCase())?.slice(1).join('');
  if (
    name === undefined ||
    !(name === 'localhost' || name === ownName.toLowerCase() || isLoopback(name))
  )
    return `Host ${quote(host)}`;
  return origin === undefined || origin === `http://${host}`
    ? undefined
    : `Origin ${quote(origin)}`;
}

function isLoopback(address: string): boolean {
  return LOOPBACK.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
}
