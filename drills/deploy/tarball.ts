import { installAndTrade } from './support/install';
import { inWorkshop } from './support/workshop';

/** The package that `npm pack` makes. */
export const drill = inWorkshop(async (workshop) => installAndTrade(workshop, await workshop.pack()));
