import { on } from 'node:events';

/**
 * What a page and its workers hold after a collection, in MB. `heap` is all of it: the script heaps, the
 * browser's own objects such as the DOM, and the contents of typed arrays. `code` is the part of the page's
 * script heap that V8 has compiled, which grows for as long as it finds functions worth optimising.
 */
export async function readMemory(tab) {
  const code = await compiledBytes(tab);
  // The second collection frees the nodes whose wrappers the first one did.
  await tab.send('HeapProfiler.collectGarbage');
  await tab.send('HeapProfiler.collectGarbage');
  const usages = [await tab.send('Runtime.getHeapUsage'), ...(await readWorkers(tab))];
  const megabytes = (key) => usages.reduce((sum, usage) => sum + usage[key], 0) / 1e6;
  const script = megabytes('usedSize');
  const { nodes, jsEventListeners } = await tab.send('Memory.getDOMCounters');
  return {
    heap: script + megabytes('embedderHeapUsedSize') + megabytes('backingStorageSize'),
    script,
    scriptData: script - code / 1e6,
    nodes,
    listeners: jsEventListeners,
  };
}

async function compiledBytes(tab) {
  let text = '';
  const gather = ({ chunk }) => (text += chunk);
  tab.on('HeapProfiler.addHeapSnapshotChunk', gather);
  await tab.send('HeapProfiler.takeHeapSnapshot');
  tab.off('HeapProfiler.addHeapSnapshotChunk', gather);
  // This frees the ids that the snapshot gave to every object.
  await tab.send('HeapProfiler.disable');
  const { snapshot, nodes } = JSON.parse(text);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    if (types[type][nodes[at + type]] === 'code') bytes += nodes[at + size];
  }
  return bytes;
}

/** Playwright has no session for a worker, so the page's own carries the messages. */
async function readWorkers(tab) {
  const { targetInfos } = await tab.send('Target.getTargets');
  const usages = [];
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await tab.send('Target.attachToTarget', { targetId });
    const ask = async (id, method) => {
      const messages = on(tab, 'Target.receivedMessageFromTarget');
      await tab.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
      for await (const [{ message }] of messages) {
        const answer = JSON.parse(message);
        if (answer.id === id) return answer.result;
      }
      throw new Error(`A worker did not answer ${method}.`);
    };
    await ask(1, 'HeapProfiler.collectGarbage');
    usages.push(await ask(2, 'Runtime.getHeapUsage'));
    await tab.send('Target.detachFromTarget', { sessionId });
  }
  return usages;
}
