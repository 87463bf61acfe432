const MOVES: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEPS = 32;

interface Handlers {
  onKeyDown(event: KeyboardEvent): void;
  onBlur(event: FocusEvent): void;
}

/** Plot's tooltips follow a pointer, so the arrow keys move an imaginary one. */
export function keyboardPointer(): Handlers {
  let place = [STEPS / 2, STEPS / 2];
  const plotOf = ({ currentTarget }: Event): Element | null => (currentTarget as Element).firstElementChild;
  return {
    onKeyDown(event) {
      const [move, plot] = [MOVES[event.key], plotOf(event)];
      if (!move || !plot) return;
      event.preventDefault();
      place = place.map((step, axis) => Math.min(STEPS, Math.max(0, step + move[axis])));
      const { left, top, width, height } = plot.getBoundingClientRect();
      const at = { clientX: left + (width * place[0]) / STEPS, clientY: top + (height * place[1]) / STEPS };
      plot.dispatchEvent(new PointerEvent('pointermove', { pointerType: 'mouse', ...at }));
    },
    onBlur: (event) => void plotOf(event)?.dispatchEvent(new PointerEvent('pointerleave', { pointerType: 'mouse' })),
  };
}
