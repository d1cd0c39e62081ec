import type { Page } from '@playwright/test';

/** Every text on the page that is cut, covered by other text or run into the next cell, as a sentence each. */
export function textFaults(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const faults = new Set<string>();
    const root = document.querySelector('dialog[open]') ?? document.body;
    const say = (element: Element, fault: string) =>
      faults.add(`${element.closest('[role=region]')?.ariaLabel ?? 'Page'}: ${fault}`);
    const lineage = (element: Element | null): Element[] =>
      element ? [element, ...lineage(element.parentElement)] : [];
    const isSeen = (element: Element) =>
      element.checkVisibility({ opacityProperty: true, visibilityProperty: true }) &&
      !element.closest('[inert], .visually-hidden, option, [role=tooltip]');

    /** What shows of a box. Only scrolling up or down may hide any of it. */
    function shownPart(element: Element, box: DOMRect, name: string) {
      let [top, bottom] = [box.top, box.bottom];
      const slack = box.height / 4;
      for (const parent of lineage(element)) {
        const { overflowX, overflowY, contain } = getComputedStyle(parent);
        const clips = parent === document.documentElement || /strict|paint|content/.test(contain);
        const edge = parent.getBoundingClientRect();
        if (/auto|scroll/.test(overflowY))
          [top, bottom] = [Math.max(top, edge.top), Math.min(bottom, edge.bottom)];
        if (bottom <= top) return undefined;
        const sideways =
          (clips || overflowX !== 'visible') && (box.left < edge.left - 1 || box.right > edge.right + 1);
        const upright =
          (clips || overflowY !== 'visible') && (top < edge.top - slack || bottom > edge.bottom + slack);
        if (sideways || upright) return void say(element, `“${name}” is cut`);
        if (parent === root && root !== document.body) break;
      }
      return { element, name, top, bottom, left: box.left, right: box.right };
    }

    const boxes = [];
    const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const node = texts.currentNode;
      const [name, element] = [node.textContent.trim(), node.parentElement];
      if (!name || !isSeen(element)) continue;
      const range = new Range();
      range.setStart(node, node.textContent.search(/\S/));
      range.setEnd(node, node.textContent.trimEnd().length);
      for (const box of range.getClientRects()) boxes.push(shownPart(element, box, name) ?? []);
    }

    const pen = document.createElement('canvas').getContext('2d');
    for (const control of root.querySelectorAll('button, select, input')) {
      if (!isSeen(control)) continue;
      const name = (
        control.selectedOptions?.[0]?.text ??
        (control.matches('input') ? control.value || control.placeholder : control.textContent)
      ).trim();
      shownPart(control, control.getBoundingClientRect(), control.ariaLabel ?? name);
      if (!control.matches('select, input:not([type]), [type=text], [type=search]')) continue;
      const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(control);
      pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
      const room = control.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
      if (pen.measureText(name).width > room + 1) say(control, `“${name}” does not fit its field`);
    }

    const cellOf = ({ element }) =>
      element.closest('td, th, [role=cell], [role=gridcell], [role=columnheader]');
    /** Rows scroll under a sticky heading, which is opaque. */
    const stickyOf = ({ element }) =>
      lineage(element).find((one) => getComputedStyle(one).position === 'sticky');
    const shown = boxes.flat();
    shown.forEach((one, index) => {
      for (const other of shown.slice(index + 1)) {
        const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
        const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
        if (down < 5 || across < -3 || Boolean(stickyOf(one)) !== Boolean(stickyOf(other))) continue;
        if (across > 1) say(one.element, `“${one.name}” overlaps “${other.name}”`);
        else if (cellOf(one) && cellOf(other) && cellOf(one) !== cellOf(other))
          say(one.element, `“${one.name}” runs into “${other.name}”`);
      }
    });
    return [...faults];
  });
}
