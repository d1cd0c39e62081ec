import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  type ComponentRef,
  computed,
  effect,
  inject,
  Injector,
  input,
  inputBinding,
  linkedSignal,
  output,
  resource,
  signal,
  untracked,
  viewChild,
  ViewContainerRef,
  type Type,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { of, startWith, switchMap } from 'rxjs';
import type { Market } from '../../../protocol/markets';
import { Connection } from '../../backend/transport/connection';
import { sameJson, signalSavedBy, type StoredSignal } from '../../shared/settings/stored-signal';
import { Panel, PANEL_SUFFIX } from '../../shared/widgets/panel';
import { PANEL_CONTEXT, type PanelContext } from '../../shared/widgets/panel-context';
import { Placeholder } from '../../shared/widgets/placeholder';
import { Markets } from '../../state/market-data/markets';
import { MissingCode } from '../upgrade/missing-code';
import { ActiveMarket } from './active-market';
import type { PanelView } from './layout';
import { StartUp } from './start-up';

export interface SettingChange {
  readonly key: string;
  readonly value: unknown;
}

/** Runs one panel: fetches its code when it is first needed, gives it its market, and rests it while hidden. */
@Component({
  selector: 'tb-panel-host',
  imports: [Panel, Placeholder],
  template: `
    <ng-container #outlet />
    @if (code.error()) {
      <tb-panel [name]="panel().name">
        <tb-placeholder heading="This panel could not be loaded"
          >It is tried again when the connection returns. Or reload.</tb-placeholder
        >
      </tb-panel>
    } @else if (pin() && !market()) {
      <tb-panel [name]="panel().name">
        <tb-placeholder [heading]="market() === null ? 'Market not found' : 'Opening the market…'">
          This panel is pinned to {{ pin() }}.
        </tb-placeholder>
      </tb-panel>
    } @else if (!instance()) {
      <tb-placeholder heading="Loading…" />
    }
    <ng-content />
  `,
  styles: `
    :host {
      display: grid;
      grid-template: 100% / 100%;
      min-height: 0;
      border-radius: var(--radius);
      background: var(--surface);
    }
    /* Unlike display: none, this keeps its size and scroll positions. */
    :host([inert]) {
      visibility: hidden;
      content-visibility: hidden;
    }
  `,
  host: { '[attr.inert]': "visible() ? null : ''" },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PanelHost implements PanelContext {
  readonly panel = input.required<PanelView>();
  readonly pageMarket = input.required<Market>();
  readonly visible = input.required<boolean>();
  readonly active = input.required<boolean>();
  readonly settingChanged = output<SettingChange>();

  private readonly markets = inject(Markets);
  private readonly missingCode = inject(MissingCode);
  private readonly startUp = inject(StartUp);
  private readonly outlet = viewChild.required('outlet', { read: ViewContainerRef });
  private readonly type = computed(() => this.panel().type);

  /** Once true it stays so: a panel that goes behind a tab keeps its state. */
  private readonly needed = linkedSignal<boolean, boolean>({
    source: () => this.startUp.allows(this.type(), this.visible() ? 'shown' : 'hidden'),
    computation: (now, before) => now || (before?.value ?? false),
  });
  protected readonly code = resource({
    params: () => (this.needed() ? this.type() : undefined),
    loader: ({ params }) => this.missingCode.watch(params.load()),
  });

  protected readonly pin = computed(() => (this.needed() ? this.panel().pin : undefined));
  private readonly pinned = toSignal(
    toObservable(this.pin).pipe(
      switchMap((id) => (id ? this.markets.market(id).pipe(startWith(undefined)) : of(undefined))),
    ),
  );
  /** Undefined while a pinned market is looked up; null if there is none. */
  protected readonly market = computed(() => (this.panel().pin ? this.pinned() : this.pageMarket()));
  private readonly hasMarket = computed(() => Boolean(this.market()));
  protected readonly instance = signal<ComponentRef<unknown> | undefined>(undefined);

  constructor() {
    effect((onCleanup) => {
      if (!this.code.hasValue() || !this.hasMarket()) return;
      const component = this.code.value();
      const instance = untracked(() => this.create(component));
      this.instance.set(instance);
      onCleanup(() => instance.destroy());
    });

    const activeMarket = inject(ActiveMarket);
    effect((onCleanup) => {
      if (!this.active()) return;
      onCleanup(activeMarket.follow({ kind: this.type().kind, market: this.market() ?? undefined }));
    });

    const connection = inject(Connection);
    const isLive = computed(() => connection.state().phase === 'live');
    effect(() => {
      if (isLive() && untracked(this.code.error)) this.code.reload();
    });

    this.restWhileHidden();
  }

  stored<T>(key: string, fallback: T, parse: (value: unknown) => T | undefined): StoredSignal<T> {
    // A phone's settings can be changed by another tab. Each write of them makes new objects.
    const saved = computed(() => this.panel().settings?.[key], { equal: sameJson });
    const current = (): T => {
      const value = saved() === undefined ? undefined : parse(saved());
      return value === undefined ? fallback : value;
    };
    return signalSavedBy(current, (value) => this.settingChanged.emit({ key, value }));
  }

  /** The desk's services may be provided by a component, so the panel's injector descends from the element's. */
  private create(component: Type<unknown>): ComponentRef<unknown> {
    const injector = Injector.create({
      parent: this.outlet().injector,
      providers: [
        { provide: PANEL_CONTEXT, useValue: this },
        { provide: PANEL_SUFFIX, useValue: computed(() => this.panel().suffix) },
      ],
    });
    const bindings = this.type().perMarket ? [inputBinding('market', this.market)] : [];
    return this.outlet().createComponent(component, { injector, bindings });
  }

  /** A hidden panel's view is checked once more, so that it learns of the change, and then left alone. */
  private restWhileHidden(): void {
    const state = computed(() => ({
      view: this.type().warm ? undefined : this.instance()?.hostView,
      visible: this.visible(),
      // A change of market must reach a hidden panel too.
      market: this.market(),
    }));
    effect(() => state().view?.reattach());
    afterRenderEffect(() => {
      const { view, visible } = state();
      if (!visible) view?.detach();
    });
  }
}
