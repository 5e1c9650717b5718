/** The events of a server-sent stream. Leaving the loop hangs up. */
export async function* eventsAt(url, headers = {}) {
  const response = await fetch(url, { headers });
  if (response.status !== 200) throw new Error(`${response.status}: ${await response.text()}`);
  let rest = '';
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const messages = (rest + text).split('\n\n');
    rest = messages.pop();
    for (const message of messages) {
      const [, id, data] = /^id: (\d+)\ndata: ([^]*)$/.exec(message) ?? [];
      if (data) yield { ...JSON.parse(data), lastEventId: id };
    }
  }
}

export async function allEventsAt(url, headers = {}) {
  const events = [];
  for await (const event of eventsAt(url, headers)) events.push(event);
  return events;
}
