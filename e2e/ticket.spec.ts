import { expect, test } from './support/fixtures';

test('the ticket reads numbers as people write them, and sends what it echoed', async ({ desk }) => {
  const { ticket } = desk;
  for (const [typed, understood] of [
    ['0,5', '0.5'],
    [' 1 250.5 ', '1250.5'],
    ['1.250,75', '1250.75'],
    ['1,250.50', '1250.5'],
  ]) {
    await ticket.price.fill(typed);
    await expect(ticket.price).toHaveAccessibleDescription(`Read as ${understood} USD`);
  }
  await ticket.size.fill('0,5');
  await ticket.submit.click();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 0.5 at 1250.5: working']);
});

test('the ticket asks about an ambiguous number', async ({ desk }) => {
  const { ticket } = desk;
  await ticket.fill('Buy', '1', '1,250');
  await expect(ticket.price).toHaveAccessibleDescription(/ambiguous/);
  await expect(ticket.submit).toBeDisabled();

  await ticket.region.getByRole('button', { name: '1250', exact: true }).click();
  await ticket.submit.click();
  await expect.poll(() => desk.api.orders()).toEqual(['buy 1 at 1250: working']);
});

test('the ticket checks tick, lot and buying power as you type', async ({ desk }) => {
  for (const [size, price, fault] of [
    ['1', '100.0001', 'multiple of the tick, 0.01'],
    ['0.00001', '100', 'multiple of the lot, 0.0001'],
    ['20', '60000', 'Not enough buying power'],
  ]) {
    await desk.ticket.fill('Buy', size, price);
    await expect(desk.ticket.region).toContainText(fault);
    await expect(desk.ticket.submit).toBeDisabled();
  }
  await desk.ticket.size.fill('2');
  await expect(desk.ticket.submit).toBeEnabled();
});
