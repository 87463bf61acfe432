/** Where the reader is: some pixels into a section. Sections above it may be shorter after a reload, until they are seen. */
export interface Place {
  /** Its position among the page's sections. */
  readonly section: number;
  readonly offset: number;
}

const sections = (): DOMRect[] =>
  [...document.querySelectorAll('main section')].map((one) => one.getBoundingClientRect());

function currentPlace(): Place | undefined {
  const boxes = sections();
  const section = boxes.findIndex(({ bottom }) => bottom > 0);
  return section < 0 || scrollY === 0 ? undefined : { section, offset: -boxes[section].top };
}

/** Holds the page at a place while it fills in, until the reader takes over. Then reports where the reader goes. */
export function keepPlace(place: Place | undefined, onMove: (place: Place | undefined) => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: true };
  let heldAt: number | undefined = 0;
  const growth = new ResizeObserver(() => {
    const box = place && sections()[place.section];
    // A section is drawn only while it is in view, so the page does not pass it before it has grown.
    scrollBy(0, box ? box.top + Math.min(place.offset, box.height - 1) : -scrollY);
    heldAt = scrollY;
  });
  const release = (): void => {
    growth.disconnect();
    heldAt = undefined;
  };
  growth.observe(document.body);
  for (const input of ['wheel', 'keydown', 'pointerdown']) addEventListener(input, release, options);
  const onScroll = (): void => {
    if (heldAt !== undefined && Math.abs(scrollY - heldAt) < 2) return;
    release();
    onMove(currentPlace());
  };
  addEventListener('scroll', onScroll, options);
  return () => {
    release();
    listening.abort();
  };
}
