import { describe, expect, it } from 'vitest';
import { Forecast } from '../src/threads/forecast.js';

describe('a forecast', () => {
  it('says nothing at first, and then goes by the pace since its first call', () => {
    const forecast = new Forecast();
    expect(forecast.timeLeft(1000, 0.25)).toBe(0);
    expect(forecast.timeLeft(1100, 0.3)).toBe(0);
    expect(forecast.timeLeft(1200, 0.5)).toBe(400);
  });

  it('takes work of unknown size to last as long again', () => {
    const forecast = new Forecast();
    forecast.timeLeft(50);
    expect(forecast.timeLeft(2050)).toBe(2000);
  });
});
