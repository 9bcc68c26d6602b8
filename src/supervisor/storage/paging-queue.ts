import {
  isPrivateAddress,
  PageControlBlock,
  type AscbView,
  type PageControlBlockView,
} from '../../layouts/index.js';
import { chain, type Chain } from '../kernel/chain.js';
import type { Context } from '../kernel/context.js';
import { pageVectorTable } from './frames.js';
import type { Page } from './page-tables.js';
import { allocateSqa, freeSqa } from './queue-area.js';

export function pagingQueue(context: Context): Chain<PageControlBlockView> {
  return chain(pageVectorTable(context), 'firstRequest', PageControlBlock, 'next');
}

export function addPagingRequest(context: Context, space: AscbView, page: Page): PageControlBlockView {
  const request = PageControlBlock.at(context.memory, allocateSqa(context, PageControlBlock.size));
  request.space = space.address;
  request.page = page.address;
  pagingQueue(context).append(request);
  return request;
}

export function removePagingRequest(context: Context, request: PageControlBlockView): void {
  pagingQueue(context).remove(request);
  freeSqa(context, request.address, PageControlBlock.size);
}

export const isTransfer = (request: PageControlBlockView): boolean => request.reading || request.writing;

export function concernsPage(request: PageControlBlockView, space: number, page: number): boolean {
  return request.page === page && (request.space === space || !isPrivateAddress(page));
}

/** I/O cannot be called back, so its frame is released only when it ends. */
export function abandonTransfers(context: Context, space: AscbView, page: Page): void {
  for (const request of pagingQueue(context).all()) {
    if (isTransfer(request) && concernsPage(request, space.address, page.address)) request.abandoned = true;
  }
  page.external.inTransit = false;
}
