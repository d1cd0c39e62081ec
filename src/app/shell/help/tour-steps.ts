export interface TourStep {
  /** What tour-strip.css outlines. For a panel it is the panel's kind. */
  readonly id: string;
  readonly heading: string;
  readonly text: string;
  /** Only a panel has one: the tab that shows it on a phone. */
  readonly screen?: string;
}

export const TOUR_STEPS: readonly [TourStep, ...TourStep[]] = [
  {
    id: 'search',
    heading: 'Welcome',
    text: 'Nothing here costs real money. The search box finds a market by its code or its name.',
  },
  {
    id: 'book',
    heading: 'The book',
    text: 'Sellers wait above and buyers below. Pick a price to copy it into the ticket.',
    screen: 'Trade',
  },
  {
    id: 'ticket',
    heading: 'The ticket',
    text: 'For a first trade, choose Market, pick a size and press Buy.',
    screen: 'Trade',
  },
  {
    id: 'positions',
    heading: 'What you hold',
    text: 'Its profit follows the market, after fees. Flatten closes a position.',
    screen: 'Account',
  },
  {
    id: 'ladder',
    heading: 'The ladder',
    text: 'With One-click on, a press beside a price places an order there.',
    screen: 'Ladder',
  },
  {
    id: 'help',
    heading: 'There is more',
    text: 'Help has the guide, the hotkeys, a sample replay and this tour.',
  },
];
