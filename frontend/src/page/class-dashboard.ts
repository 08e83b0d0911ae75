import { html, nothing } from 'lit';
import type { ClassDashboardData, GradebookAnswer, GradebookHandout, GradebookStudent } from '../messages/generated';
import { address, submitted } from './form-helpers';
import { reviewPanel } from './handout-review';
import { widget, Widget } from '../messages/widget';

const GONE = {
  TRASHED: 'in the trash, so nobody else can start it',
  DELETED: 'deleted, so nobody else can start it',
};

function answer({ correct, tries, given }: GradebookAnswer, retired: boolean): unknown {
  if (!tries) return html`<td>–</td>`;
  return html`<td class=${retired ? 'retired' : correct ? 'right' : 'wrong'} title=${given}>
    ${correct ? '✓ Right' : `✗ ${given}`}${tries > 1 ? html` <small>${tries} tries</small>` : ''}
  </td>`;
}

function results({ title, questions, details, work }: GradebookHandout, students: GradebookStudent[]): unknown {
  const right = (index: number): number => work.filter(({ answers }) => answers[index]?.correct).length;
  return html`<div class="register" tabindex="0" role="region" aria-label="Answers in ${title}">
    <table>
      <tr>
        <th scope="col">Student</th>
        ${details.map(
          ({ prompt, retired }, index) =>
            html`<th scope="col" title=${prompt}>
              ${questions[index] || `Question ${index + 1}`}
              <small>${retired ? 'no longer counts' : `${right(index)} of ${work.length}`}</small>
            </th>`,
        )}
      </tr>
      ${work.map(({ copy, answers }, index) => {
        const name = students[index]?.name;
        return html`<tr>
          <th scope="row">
            ${copy ? html`<a href="notebook/${copy}" title="Open their copy">${name}</a>` : html`${name} <small>not started</small>`}
          </th>
          ${answers.map((given, column) => answer(given, details[column]?.retired ?? false))}
        </tr>`;
      })}
    </table>
  </div>`;
}

/** This element shows a teacher a class's code, handouts, answers and students. */
@widget('rb-class')
export class ClassDashboard extends Widget<'rb-class'> {
  private joinNotice({ url, gradebook: { code } }: ClassDashboardData): unknown {
    return html`<div class="notice row">
      ${
        code
          ? html`<span>Students join at <strong>${url || location.origin}/join</strong> with the code</span>
              <output aria-label="Class code">${code}</output>${address('Link for joining', url, `/join?code=${code}`)}`
          : html`<span class="spacer">Nobody can join now. Those who have can still come back.</span>`
      }
      <button @click=${() => this.emit('open', !code)}>${code ? 'Close joining' : 'Open with a new code'}</button>
    </div>`;
  }

  private handout(handout: GradebookHandout, { gradebook: { students }, unsent, review }: ClassDashboardData): unknown {
    const { id, notebook, original, title } = handout;
    const changed = unsent.includes(id);
    const open = review?.handout === id;
    const toggle = (): void => this.emit('review', open ? '' : id);
    return html`<div class="row">
        <h3 class="spacer">
          ${original === 'KEPT' ? html`<a href="notebook/${notebook}">${title}</a>` : html`${title} <small>${GONE[original]}</small>`}
        </h3>
        ${
          original === 'DELETED'
            ? nothing
            : html`<button class=${changed ? 'unsent' : 'quiet'} aria-expanded=${open} @click=${toggle}>
                ${changed ? 'Review unsent changes' : 'Review changes'}
              </button>`
        }
        <button class="quiet" @click=${() => this.emit('withdraw', { id, title })}>Take back</button>
      </div>
      ${open ? reviewPanel(review, () => this.emit('send', { handout: id, token: review.token }), toggle) : nothing}
      ${results(handout, students)}`;
  }

  private handouts(data: ClassDashboardData): unknown {
    const {
      gradebook: { handouts },
      notebooks,
    } = data;
    return html`<form
        class="section-head"
        @submit=${(event: SubmitEvent) => this.emit('hand-out', submitted(event).notebook ?? '')}
      >
        <h2>Handouts</h2>
        <span class="spacer"></span>
        <select name="notebook" aria-label="Notebook" required>
          <option value="">One of my notebooks…</option>
          ${notebooks.map(({ id, title }) => html`<option value=${id}>${title}</option>`)}
        </select>
        <button class="primary">Hand out</button>
      </form>
      ${handouts.length ? '' : html`<p class="empty">None yet. To hand out a lesson of the course, first open it from the home page.</p>`}
      ${handouts.map((handout) => this.handout(handout, data))}`;
  }

  private student(student: GradebookStudent, code?: string): unknown {
    return html`<div class="listing">
        <div class="words"><span class="title">${student.name}</span></div>
        <button class="quiet" @click=${() => this.emit('code', student)}>New return code</button>
        <button
          class="tool"
          data-icon="trash"
          aria-label="Remove ${student.name}"
          title="Remove"
          @click=${() => this.emit('remove', student)}
        ></button>
      </div>
      ${
        code
          ? html`<div class="notice row" role="status">
              <span class="spacer">Give ${student.name} this return code. It is not shown again.</span>
              <output aria-label="Return code of ${student.name}">${code}</output>
              <button @click=${() => this.emit('dismiss-code', student.id)}>Done</button>
            </div>`
          : nothing
      }`;
  }

  protected draw(data: ClassDashboardData): unknown {
    const { name, students } = data.gradebook;
    return html`<div class="row">
        <h1 class="spacer">${name}</h1>
        <a class="button" data-icon="download" href=${this.getAttribute('csv') ?? ''} download router-ignore
          >Results as CSV</a
        >
        <a class="button" data-icon="download" href=${this.getAttribute('excel') ?? ''} download router-ignore
          >CSV for Excel</a
        >
        <button
          class="tool"
          data-icon="trash"
          aria-label="Delete the class"
          title="Delete the class"
          @click=${() => this.emit('delete')}
        ></button>
      </div>
      ${this.joinNotice(data)} ${this.handouts(data)}
      <div class="section-head"><h2>Students (${students.length})</h2></div>
      <div class="listings">
        ${students.length ? students.map((student) => this.student(student, data.codes[student.id])) : html`<p class="empty">Nobody has joined yet.</p>`}
      </div>`;
  }
}
